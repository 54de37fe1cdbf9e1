// A grid of rational Bézier elements in three parameters: a solid, or a field of up to three
// components over one. Over a surface the third parameter has one span, of degree 0.
#pragma once

#include "core/spline/spline_surface.h"

namespace lucida {

struct VolumeJet {
    Vec3 value;
    Mat3 derivatives; ///< A column for each parameter.
};

struct SplineVolume {
    std::array<Spans, 3> spans{};
    /// With the first parameter running fastest. In Bézier form each element has all of its own.
    Poles poles{};
    /// Unless it is in that form: one for each parameter, and the poles are a B-spline's, of which
    /// a quadratic solid has as little as a 27th as many.
    std::vector<Extraction> extractions{};

    /// From two or three bases. Throws an Error if they do not suit the poles.
    static SplineVolume nurbs(const std::vector<KnotVector>& bases, const Poles& poles);
    static SplineVolume of(const SplineSurface& surface);

    SplineVolume inBezierForm() const;

    int dimension() const { return spans[2].degree > 0 ? 3 : 2; }
    Int3 counts() const { return {spans[0].count(), spans[1].count(), spans[2].count()}; }
    std::size_t elementCount() const {
        return spans[0].count() * spans[1].count() * spans[2].count();
    }
    /// Counted with the first parameter running fastest.
    Int3 elementAt(std::size_t index) const;
    /// The Bézier poles of one element, in the same order.
    Poles polesOf(const Int3& element) const;
    /// The parameters at these fractions of an element.
    Vec3 placeIn(const Int3& element, const Vec3& fractions) const;

    VolumeJet jetAt(const Vec3& place) const;
    /// Where parameter `axis` is at its lower or upper end. Its u and v are the next two after
    /// that, going round.
    SplineSurface sideAt(int axis, bool upper) const;

    /// Point inversion: the parameters of the nearest point of one element, from `start` fractions
    /// of it. Its steps are damped, so an element may have collapsed edges.
    Vec3 invert(const Vec3& point, const Int3& element, Vec3 start) const;

private:
    Int3 poleCounts() const;
    /// Of the first pole that an element depends on.
    Int3 firstPoleOf(const Int3& element) const;
};

} // namespace lucida
