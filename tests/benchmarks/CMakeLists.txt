# Each NAME_benchmark.cpp is a program, build/bin/NAME-benchmark, that prints its figures. They are
# built on request (target dai_benchmarks), and are not tests.
add_custom_target(dai_benchmarks)

function(dai_benchmark name)
    add_executable(${name}-benchmark EXCLUDE_FROM_ALL ${name}_benchmark.cpp)
    target_link_libraries(${name}-benchmark PRIVATE dai_test_support ${ARGN})
    add_dependencies(dai_benchmarks ${name}-benchmark)
endfunction()

dai_benchmark(assembler dai_assembler)
add_dependencies(assembler-benchmark dai)
dai_benchmark(debugger dai_debug fmt::fmt)
dai_benchmark(core dai_debug)
if(DAI_BUILD_IDE)
    dai_benchmark(window dai_app)
    dai_benchmark(typing dai_app)
endif()
