// How long each of the latest frames took, as bars.
#pragma once

#include <QWidget>
#include <deque>

namespace lucida {

class FramePlot : public QWidget {
public:
    static constexpr std::size_t mostFrames = 80;

    FramePlot();

    /// A preview has fewer pixels or less detail, and is drawn fainter.
    void add(double milliseconds, bool preview);
    void clear();
    std::size_t frames() const { return frames_.size(); }
    QSize sizeHint() const override { return {250, 120}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::deque<std::pair<double, bool>> frames_;
};

} // namespace lucida
