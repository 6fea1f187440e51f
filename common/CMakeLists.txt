include(${PROJECT_SOURCE_DIR}/cmake/AddressConstants.cmake)
set(variables ${PROJECT_SOURCE_DIR}/docs/reference/system-variables.tsv)
set(entry_points ${PROJECT_SOURCE_DIR}/docs/reference/entry-points.tsv)

dai_library(common PUBLIC fmt::fmt)
dai_embed(dai_common systemVariablesTable ${variables})
dai_embed(dai_common entryPointsTable ${entry_points})
dai_write_address_constants(${variables} ${entry_points}
                            ${PROJECT_BINARY_DIR}/generated/common/address_constants.h)
