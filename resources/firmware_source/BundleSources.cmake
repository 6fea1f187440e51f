# Joins the .asm files under FOLDER into OUTPUT, as open_firmware_source.cpp reads them.
file(GLOB_RECURSE names RELATIVE ${FOLDER} ${FOLDER}/*.asm)
string(ASCII 12 form_feed)
set(bundle "")
foreach(name IN LISTS names)
    file(READ ${FOLDER}/${name} text)
    string(APPEND bundle "${form_feed}${name}\n${text}")
endforeach()
file(WRITE ${OUTPUT} "${bundle}")
