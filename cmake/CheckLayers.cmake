# Fails the build if a folder includes a header that it must not know. Run with -DROOT=folder.

# Each layer, and those directly beneath it, whose own lower layers it may use too.
set(layers
    "common:"
    "assembler: common"
    "basic: common"
    "resources: assembler"
    "program: assembler basic"
    "emulator/chips: common"
    "emulator/machine: emulator/chips"
    "emulator/media: emulator/machine"
    "emulator/control: emulator/media program"
    "emulator/debug: emulator/control resources"
    "emulator/qt: emulator/debug Qt"
    "editor: program Qt"
    "app/cli: emulator/debug"
    "app: emulator/qt editor")

foreach(row IN LISTS layers)
    string(REGEX MATCHALL "[^: ]+" beneath "${row}")
    list(POP_FRONT beneath layer)
    set(allowed_${layer} ${layer} embedded ${beneath})
    foreach(lower IN LISTS beneath)
        list(APPEND allowed_${layer} ${allowed_${lower}})
    endforeach()
    list(JOIN allowed_${layer} "|" allowed)

    file(GLOB_RECURSE files RELATIVE ${ROOT} ${ROOT}/${layer}/*.h ${ROOT}/${layer}/*.cpp)
    if(checked)
        list(REMOVE_ITEM files ${checked})
    endif()
    list(APPEND checked ${files})
    foreach(file IN LISTS files)
        file(STRINGS ${ROOT}/${file} includes REGEX "^#include (\"|<Q)")
        list(FILTER includes EXCLUDE REGEX "\"((${allowed})/|[a-z_]+\\.moc)")
        if(";${allowed_${layer}};" MATCHES ";Qt;")
            list(FILTER includes EXCLUDE REGEX "<Q")
        endif()
        foreach(include IN LISTS includes)
            message(SEND_ERROR "${file}: ${layer} must not ${include} (see cmake/CheckLayers.cmake)")
        endforeach()
    endforeach()
endforeach()
