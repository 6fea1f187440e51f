// Writes and reads values field by field, through their `serialize` members. Numbers are stored
// in groups of seven bits, low ones first, so the bytes depend on neither the host nor a field's
// width. A field that a later version adds is guarded by `if (archive.version >= N)`.
#pragma once

#include "common/bytes.h"

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <type_traits>

namespace dai::media {

template <typename T>
concept ArchivedAsNumber = std::is_integral_v<T> || std::is_enum_v<T>;

class FieldWriter {
public:
    explicit FieldWriter(unsigned formatVersion) : version(formatVersion) {}

    void operator()(auto&&... fields) { (put(fields), ...); }

    const unsigned version;
    Bytes bytes;

private:
    template <ArchivedAsNumber T>
    void put(T field) {
        auto value = static_cast<std::uint64_t>(field);
        for (; value >= 0x80; value >>= 7U)
            bytes.push_back(static_cast<Byte>(value | 0x80U));
        bytes.push_back(static_cast<Byte>(value));
    }
    template <typename T, std::size_t size>
    void put(std::array<T, size> items) {
        if constexpr (std::is_same_v<T, Byte>)
            bytes.insert(bytes.end(), items.begin(), items.end());
        else
            std::ranges::for_each(items, std::ref(*this));
    }
    void put(auto& field) requires requires { field.serialize(*this); }
    { field.serialize(*this); }
};

/// After a fault it gives zeros, so that it need be asked only at the end whether all went well.
class FieldReader {
public:
    FieldReader(ByteView bytes, unsigned formatVersion) : version(formatVersion), rest_(bytes) {}

    void operator()(auto&... fields) { (get(fields), ...); }

    /// A number that must not be above `most`.
    std::uint64_t number(std::uint64_t most) {
        std::uint64_t value = 0;
        for (unsigned shift = 0; shift < 64; shift += 7) {
            const Byte group = byte();
            value |= std::uint64_t{group & 0x7FU} << shift;
            if (group < 0x80)
                break;
        }
        failed_ = failed_ || value > most;
        return failed_ ? 0 : value;
    }

    [[nodiscard]] std::size_t bytesLeft() const { return rest_.size(); }
    [[nodiscard]] bool failed() const { return failed_; }

    const unsigned version;

private:
    Byte byte() {
        failed_ = failed_ || rest_.empty();
        if (failed_)
            return 0;
        const Byte value = rest_.front();
        rest_ = rest_.subspan(1);
        return value;
    }

    template <ArchivedAsNumber T>
    void get(T& field) {
        if constexpr (std::is_enum_v<T>)
            field = static_cast<T>(number(std::numeric_limits<std::underlying_type_t<T>>::max()));
        else if constexpr (std::is_signed_v<T>)  // A time, which must be safe to add to.
            field = static_cast<T>(number(std::numeric_limits<T>::max() / 4));
        else
            field = static_cast<T>(number(std::numeric_limits<T>::max()));
    }
    template <typename T, std::size_t size>
    void get(std::array<T, size>& items) {
        for (T& item : items)
            if constexpr (std::is_same_v<T, Byte>)
                item = byte();
            else
                get(item);
    }
    void get(auto& field) requires requires { field.serialize(*this); }
    { field.serialize(*this); }

    ByteView rest_;
    bool failed_ = false;
};

}  // namespace dai::media
