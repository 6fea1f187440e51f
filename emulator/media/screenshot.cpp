#include "emulator/media/screenshot.h"

#include "common/files.h"
#include "emulator/media/late_library.h"

#include <new>
#include <png.h>

namespace dai::media {

Bytes encodeScreenshot(const machine::Picture& picture) {
    Bytes pixels;
    for (int y = 0; y < screenshotHeight; ++y) {
        const int line = (2 * y + 1) * machine::visibleLineCount / (2 * screenshotHeight);
        const Byte* row = picture.row(machine::firstVisibleLine + line);
        pixels.insert(pixels.end(), row, row + screenshotWidth);
    }
    Bytes colours;
    for (const machine::Colour& colour : machine::palette)
        colours.insert(colours.end(),
                       {lowByte(colour.rgb >> 16U), highByte(colour.rgb), lowByte(colour.rgb)});

    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = screenshotWidth;
    image.height = screenshotHeight;
    image.format = PNG_FORMAT_RGB_COLORMAP;
    image.colormap_entries = machine::palette.size();
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    Bytes png(size);
    if (DAI_LATE(png, png_image_write_to_memory)(&image, png.data(), &size, 0, pixels.data(), 0,
                                                 colours.data()) == 0)
        throw std::bad_alloc();
    png.resize(size);
    return png;
}

void writeScreenshot(const std::string& path, const machine::Picture& picture) {
    writeFile(path, encodeScreenshot(picture));
}

}  // namespace dai::media
