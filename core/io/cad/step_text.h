// The text of STEP files, as Open CASCADE is given it.
#pragma once

#include "core/base/files.h"
#include "core/base/progress.h"

#include <streambuf>

namespace lucida {

/// As UTF-8. Throws an Error if it is not whole.
std::string readStepText(const Path& path);

/// Hands a text over in blocks, and so tells how far a parser has come.
class WatchedText final : public std::streambuf {
public:
    WatchedText(std::string text, Progress progress)
        : text_(std::move(text)), progress_(std::move(progress)) {}

protected:
    int_type underflow() override;

private:
    std::string text_;
    Progress progress_;
    std::size_t given_ = 0;
};

} // namespace lucida
