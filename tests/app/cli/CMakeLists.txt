dai_tests(dai_control ZLIB::ZLIB)
add_dependencies(app_cli_program_commands_test dai)
add_dependencies(app_cli_whole_command_test dai)
