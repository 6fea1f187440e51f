# Read by CPack. dpkg-shlibdeps sees only what is linked, so this adds the packages of the files that
# are loaded at run time.
set(packages "")
foreach(file IN LISTS CPACK_DAI_LATE_FILES)
    get_filename_component(file ${file} REALPATH)
    execute_process(COMMAND dpkg-query --search ${file} OUTPUT_VARIABLE owner COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX MATCH "^[^:]+" package "${owner}")
    list(APPEND packages ${package})
endforeach()
list(JOIN packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
