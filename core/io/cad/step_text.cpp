#include "core/io/cad/step_text.h"

#include "core/base/text.h"
#include "core/io/meshes/imported_model.h"

namespace lucida {

std::string readStepText(const Path& path) {
    std::string text = asPlainText(readModelFile(path));
    if (lowerCase(std::string_view(text).substr(0, 4096)).find("iso-10303-21") == std::string::npos)
        throw Error("it is not a STEP file, which starts with ISO-10303-21");
    // A signature may follow the end, and the parser would stumble over it.
    constexpr std::string_view end = "END-ISO-10303-21";
    const std::size_t from = text.size() - std::min<std::size_t>(text.size(), 1 << 16);
    const std::size_t at = lowerCase(std::string_view(text).substr(from)).rfind(lowerCase(end));
    if (at == std::string::npos)
        throw Error("it is cut off: after " + formatBytes(double(text.size())) +
                    " it stops short of " + std::string(end));
    text.resize(from + at);
    return std::move(text.append(end).append(";\n"));
}

WatchedText::int_type WatchedText::underflow() {
    if (given_ == text_.size())
        return traits_type::eof();
    progress_.proceed(double(given_) / double(text_.size()));
    char* const block = &text_[given_];
    const std::size_t count = std::min<std::size_t>(text_.size() - given_, 1 << 16);
    setg(block, block, block + count);
    given_ += count;
    return traits_type::to_int_type(*block);
}

} // namespace lucida
