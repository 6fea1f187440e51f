dai_tests(dai_media)
