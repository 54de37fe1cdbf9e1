// What each camera of the open scene is focused on, and what its meter last read.
#pragma once

#include "core/optics/shot.h"
#include "core/scene/document.h"

#include <QObject>

namespace lucida {

struct CameraState {
    NodePtr node;
    Shot shot; ///< In the shape of its sensor.
    /// With the exposure that its settings now come to. There is none until it has been looked
    /// through.
    std::optional<MeterReading> reading{};

    /// With the exposure that is in use as the dialled one, and a focus that forms an image.
    CameraSettings inUse() const;
};

class CameraStates : public QObject {
    Q_OBJECT

public:
    explicit CameraStates(Document& document);

    /// Nothing if that is no camera.
    std::optional<CameraState> find(NodeId id);
    void note(NodeId id, const MeterReading& reading);
    /// For a new scene.
    void clear();

Q_SIGNALS:
    /// A meter has read again, or the scene has changed.
    void changed();

private:
    Document& document_;
    Scene focusedIn_;
    std::map<NodeId, Shot> shots_;
    std::map<NodeId, MeterReading> readings_;
    Document::Subscription subscription_;
};

} // namespace lucida
