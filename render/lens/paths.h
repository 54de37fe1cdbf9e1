// The ways that the things in a picture move across it while the shutter is open.
#pragma once

#include "render/lens/plate.h"

namespace lucida {

/// The motion of the camera in the scene, from the request's time to another.
Mat4 cameraMotion(const FrameRequest& request, double time);

class Paths {
public:
    /// Of all that has one tag, as straight pieces between moments at even steps.
    class Path {
    public:
        /// Calls `visit` with the pixel's x, y and nearness in the middle of each of `count` equal
        /// steps. The last lane is 1 unless it is behind the lens.
        template <class Visit>
        void follow(const Int2& pixel, float nearness, int count, Visit visit) const {
            const auto pieces = int(knots_.size()) - 1;
            const float step = float(pieces) / float(count);
            int piece = -1;
            Lanes from{};
            Lanes way{};
            for (int i = 0; i < count; ++i) {
                const float place = (float(i) + 0.5F) * step;
                if (std::exchange(piece, int(place)) != int(place)) {
                    from = knots_[piece].of(pixel, nearness);
                    way = knots_[std::min(piece + 1, pieces)].of(pixel, nearness) - from;
                }
                const Lanes point = from + way * (place - float(piece));
                visit(point / std::max(point[3], 1e-6F));
            }
        }
        /// In pixels, for a run of them in a row. Each is taken to keep its first speed.
        void measure(int y, Span run, const float* nearness, float* lengths) const;

        /// How many times as long the true way is. Only a few turns of a fast spin are followed.
        float shortenedBy = 1;

    private:
        friend class Paths;
        /// The columns of a projective map.
        struct Knot {
            Lanes of(const Int2& pixel, float nearness) const {
                return byX * float(pixel.x) + byY * float(pixel.y) + byNearness * nearness +
                       constant;
            }
            Lanes byX, byY, constant, byNearness;
        };

        std::vector<Knot> knots_;
    };

    /// For the tags of a plate, over so many seconds from the time of its pass.
    Paths(const PassDrawing& passes, const Plate& plate, Range seconds);

    bool empty() const { return tags_.empty(); }
    /// Null if it stands still.
    const Path* find(std::int32_t tag) const;

private:
    void add(const PassDrawing& passes, const Mover& mover, const std::vector<int>& parts,
             Range seconds);

    std::vector<std::int32_t> tags_; ///< In rising order.
    std::vector<Path> paths_;
};

} // namespace lucida
