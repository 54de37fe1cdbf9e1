#include "core/io/text_header.h"

#include "core/base/text.h"

namespace lucida {

TextHeader::TextHeader(const Path& path) : text_(readFileStart(path, maxBytes)) {
    if (text_.starts_with("\xEF\xBB\xBF"))
        offset_ = 3;
    wide_ = text_.starts_with("\xFF\xFE") || text_.starts_with("\xFE\xFF");
    if (wide_)
        text_ = decodeText(text_);
    // The first line settles the ending, since binary data after a CR may begin with an LF.
    const std::size_t first = text_.find_first_of("\r\n");
    if (first != std::string::npos && text_[first] == '\r' && text_[first + 1] != '\n')
        lineEnd_ = '\r';
}

std::optional<std::string_view> TextHeader::nextLine() {
    if (rest().empty())
        return std::nullopt;
    std::string_view line = rest().substr(0, rest().find(lineEnd_));
    offset_ = std::min(offset_ + line.size() + 1, text_.size());
    if (line.ends_with('\r'))
        line.remove_suffix(1);
    return line;
}

} // namespace lucida
