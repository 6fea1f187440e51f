# Writes a header with a constant for each public row of the two address tables.
function(dai_write_address_constants variables_table entry_points_table header)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${variables_table} ${entry_points_table})
    set(cell "[^\t\n]*\t")
    set(row "\n([0-9A-F]+)\t${cell}([A-Z0-9]+)\t")
    set(variables_row "${row}${cell}${cell}public")
    set(entry_points_row "${row}")
    foreach(table variables entry_points)
        file(READ ${${table}_table} text)
        string(REGEX MATCHALL "${${table}_row}" rows "${text}")
        list(TRANSFORM rows REPLACE "${row}.*" "inline constexpr std::uint16_t \\2 = 0x\\1\\\\;\n")
        list(JOIN rows "" ${table})
        string(REPLACE "\\;" ";" ${table} "${${table}}")
    endforeach()
    file(CONFIGURE OUTPUT ${header} @ONLY CONTENT [[
// Generated from docs/reference/system-variables.tsv and entry-points.tsv.
#pragma once
#include <cstdint>
namespace dai::sysvar {
@variables@}
namespace dai::entry {
@entry_points@}
]])
endfunction()
