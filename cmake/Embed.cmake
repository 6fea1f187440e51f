# Writes the source file of dai_embed (Targets.cmake).
file(READ ${INPUT} bytes HEX)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
file(WRITE ${OUTPUT} "#include \"embedded/${NAME}.h\"
std::string_view dai::embedded::${NAME}() {
    static const unsigned char bytes[] = {${bytes}0};
    return {reinterpret_cast<const char*>(bytes), sizeof bytes - 1};
}
")
