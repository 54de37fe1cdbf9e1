// The lines of text at the start of a file whose rest may be binary.
#pragma once

#include "core/base/files.h"

#include <optional>

namespace lucida {

class TextHeader {
public:
    /// Lines past this are not seen.
    static constexpr std::size_t maxBytes = std::size_t(4) << 20U;

    /// Passes over a byte-order mark.
    explicit TextHeader(const Path& path);

    /// The next line without its ending, which may be LF, CRLF or CR.
    std::optional<std::string_view> nextLine();

    /// Where in the file the next line starts.
    std::size_t offset() const { return offset_; }
    /// The file is UTF-16, so offset() does not apply to it.
    bool isWide() const { return wide_; }
    std::string_view rest() const { return std::string_view(text_).substr(offset_); }

private:
    std::string text_;
    std::size_t offset_ = 0;
    char lineEnd_ = '\n';
    bool wide_ = false;
};

} // namespace lucida
