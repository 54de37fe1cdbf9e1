// How many of a picture's pixels have each level of red, green and blue.
#pragma once

#include "render/frame/request.h"

#include <QWidget>

namespace lucida {

class ToneHistogram : public QWidget {
public:
    static constexpr int bins = 64;
    using Counts = std::array<std::array<int, bins>, 3>;

    ToneHistogram();

    void setImage(const Image& image);
    const Counts& counts() const { return counts_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Counts counts_{};
};

} // namespace lucida
