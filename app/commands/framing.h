// From the flags of `lucida render` to the pictures that it is to draw.
#pragma once

#include "app/commands/commands.h"
#include "core/optics/shot.h"

namespace lucida {

class Framing {
public:
    /// All three must outlive it. Throws a UsageError if the flags make no view.
    Framing(const Workspace& workspace, const SceneOptions& input, const RenderOptions& options);

    /// That the pictures are taken through. Null if it is a view's own, or one that frames the
    /// data.
    const NodePtr& camera() const { return camera_; }
    /// One of the frames of `--orbit`, or the only one.
    FrameRequest requestFor(int frame, const SnippetConsent& consent) const;
    /// Of the first frame: that its autofocus cannot reach the subject.
    std::optional<std::string> warning() const;

private:
    double aspect() const { return double(options_.size.x) / options_.size.y; }
    /// Side by side, each eye has half of it.
    double aspectOfEye() const;
    NodePtr chooseCamera() const;
    Camera viewFromFlags() const;
    void aimAtSlice();
    Shot shotFrom(const Camera& view) const;

    const Workspace& workspace_;
    const SceneOptions& input_;
    const RenderOptions& options_;
    NodePtr camera_;
    FrameRequest first_;
};

} // namespace lucida
