// Photographs of simple scenes, and what an ideal lens makes of the same.
#pragma once

#include "core/optics/shot.h"
#include "tests/support/surfaces.h"

namespace lucida::test {

/// Manual, with no noise, and with the ISO that leaves the light of a pass as it is.
CameraSettings neutralCamera(double focalLength, double fNumber, double focusMetres,
                             double shutter = 1.0 / 60);
/// From the origin along +y, with z up, in front of black.
FrameRequest photographOf(Scene scene, const CameraSettings& settings, const Int2& size,
                          int passes = 1);

/// The mean of `lightAlong` over a round aperture and each pixel, by so many rays from the lens.
/// They have unit length.
LinearImage throughLens(const FrameRequest& request, int rays,
                        const std::function<Vec3(const Ray&)>& lightAlong);
/// Of unlit panes whose sides are square to each other, in front of black. They are given from the
/// front.
Vec3 lightOfPanes(const std::vector<Pane>& panes, const Ray& ray);

/// In decibels, of the sRGB levels.
double psnrOf(const LinearImage& a, const LinearImage& b);
double psnrOf(const Image& a, const Image& b);

} // namespace lucida::test
