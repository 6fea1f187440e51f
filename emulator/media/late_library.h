// libsndfile, libzip and libpng bring a dozen more libraries with them, and loading all those took
// two thirds of a short run of `dai`. So each is loaded when it is first called.
#pragma once

/// DAI_LATE(zip, zip_open) is that library's function. CMakeLists.txt supplies the file names.
#ifdef DAI_LOAD_LATE
#define DAI_LATE(library, function)                                                                \
    reinterpret_cast<decltype(&(function))>(                                                       \
        dai::media::findFunction(DAI_FILE_OF_##library, #function))
#else
#define DAI_LATE(library, function) (&(function))
#endif

namespace dai::media {

/// Throws Error if the library is not installed.
[[nodiscard]] void* findFunction(const char* library, const char* function);

}  // namespace dai::media
