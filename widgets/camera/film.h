// The photographs that a window has taken, and those that it is still exposing. They are no part of
// the scene, and outlast it.
#pragma once

#include "widgets/views/picture_feed.h"

#include <QDateTime>
#include <deque>

namespace lucida {

struct Photograph {
    /// Where and when in the scene.
    struct Place {
        Camera pose;
        double time = 0;
    };

    int number = 0;
    std::shared_ptr<const Picture> picture;
    QImage thumbnail;
    CameraSettings settings;    ///< With the exposure that was used as the dialled one.
    std::optional<Place> place; ///< Until another scene is opened.
    QDateTime taken;
    bool saved = false;
};

class Film : public QObject {
    Q_OBJECT

public:
    /// Of all of them together, each with its linear light.
    static constexpr double mostBytes = 2e9;

    explicit Film(RenderThread& renderer) : renderer_(renderer) {}

    /// The oldest first.
    const std::vector<Photograph>& photographs() const { return photographs_; }
    /// Null if it has been removed.
    const Photograph* find(int number) const;
    /// After those that are waiting. Each must be for an SLR.
    void expose(std::vector<FrameRequest> requests);
    /// How many are being exposed or are waiting to be.
    std::size_t waiting() const { return queue_.size(); }
    /// From 0 to 1, of the first of those.
    double progress() const { return progress_; }
    void cancel();

    /// Those that commands apply to, in rising order.
    const std::vector<int>& chosen() const { return chosen_; }
    void choose(std::vector<int> numbers);
    void removeChosen();
    void markSaved(int number);
    void forgetPlaces();

Q_SIGNALS:
    void changed();
    void progressed();
    void failed(const QString& message);
    void saveRequested();

private:
    struct Exposing {
        FrameRequest request;
        bool inOpenScene = true;
    };

    void beginNext();
    void take(const std::shared_ptr<const Picture>& picture);

    RenderThread& renderer_;
    /// Only while there is work, so that the memory of a large picture is given back.
    PictureFeed* feed_ = nullptr;
    std::deque<Exposing> queue_;
    double progress_ = 0;
    std::uint32_t presses_ = 0;
    int lastNumber_ = 0;
    std::vector<Photograph> photographs_;
    std::vector<int> chosen_;
};

} // namespace lucida
