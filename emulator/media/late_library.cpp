#include "emulator/media/late_library.h"

#ifdef DAI_LOAD_LATE
#include "common/error.h"

#include <dlfcn.h>

namespace dai::media {

void* findFunction(const char* library, const char* function) {
    void* handle = dlopen(library, RTLD_LAZY);
    void* found = handle ? dlsym(handle, function) : nullptr;
    if (!found)
        throw Error(library,
                    std::string("this library is needed, but cannot be loaded: ") + dlerror());
    return found;
}

}  // namespace dai::media
#endif
