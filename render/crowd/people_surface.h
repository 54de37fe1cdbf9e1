// The people of a crowd as one surface, which chooses their detail and culls them for each view.
#pragma once

#include "render/crowd/body_drawing.h"
#include "render/frame/technique.h"

namespace lucida {

class PeopleSurface final : public Surface {
public:
    /// Counts what it draws for the camera in the drawing's tallies.
    PeopleSurface(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                  Drawing& drawing);

    const Cast& cast() const { return cast_; }
    /// From then on it draws in any view what it would in this one, behind the drawing's surfaces.
    void freeze(Gpu& gpu, const FrameRequest& request, const Camera& camera, const Int2& size);

    PixelRect rectIn(const Projection& view) const override;
    void draw(SurfacePass& pass) override;
    int movingParts() const override { return int(cast_.people.size()) * cast_.partsEach(); }
    std::vector<Mat4> motionsOf(const std::vector<int>& parts, double time) const override {
        return cast_.motionsOf(parts, time);
    }

private:
    enum class Fate : std::uint8_t { Outside, Hidden, Drawn };
    struct Counts {
        std::size_t inView = 0;
        std::size_t meshes = 0;
        std::size_t impostors = 0;
        std::size_t clusters = 0;
        std::size_t calls = 0;
        std::size_t triangles = 0;
    };

    double pixelErrorFor(const SurfacePass& pass) const;
    void chooseAndDraw(SurfacePass& pass, const PixelRect& area, double pixelError, Counts& counts);
    void drawSelection(SurfacePass& pass, const Selection& selection, Counts& counts) const;
    void drawFrozen(SurfacePass& pass) const;
    void tally(const Counts& counts);

    Cast cast_;
    Drawing& drawing_;
    BodyDrawing bodies_;
    std::shared_ptr<const Selector> selector_;
    bool airtight_ = false; ///< Nothing lets the eye into a body.
    bool tallied_ = false;
    /// While the selection is frozen: what was drawn, and what became of each person.
    std::optional<std::vector<Selection>> frozen_;
    std::vector<Fate> fates_;
};

} // namespace lucida
