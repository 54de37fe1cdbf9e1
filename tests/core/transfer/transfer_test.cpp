#include "core/base/color.h"
#include "core/transfer/fitted_functions.h"
#include "core/transfer/presets.h"
#include "core/transfer/transfer_edit.h"
#include "core/transfer/transfer_table.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

#include <vtkColorTransferFunction.h>
#include <vtkNew.h>
#include <vtkPiecewiseFunction.h>

namespace lucida::test {
namespace {

TEST(TransferFunction, OpacityAgreesWithVtk) {
    Random random;
    for (int i = 0; i < 200; ++i) {
        const TransferFunction function = random.function({-100, 100});
        const vtkNew<vtkPiecewiseFunction> peer;
        for (const auto& [value, opacity, easing] : function.opacity)
            peer->AddPoint(value, opacity, easing.midpoint, easing.sharpness);
        for (int value = -110; value < 110; value += 3)
            ASSERT_NEAR(function.opacityAt(value), peer->GetValue(value), 1e-9);
    }
}

TEST(TransferFunction, ColoursAgreeWithVtkInEverySpace) {
    Random random;
    for (int i = 0; i < 200; ++i) {
        TransferFunction function = random.function({0, 100});
        const vtkNew<vtkColorTransferFunction> peer;
        peer->SetColorSpace(std::array{VTK_CTF_RGB, VTK_CTF_LAB, VTK_CTF_HSV,
                                       VTK_CTF_DIVERGING}[int(function.colorSpace)]);
        peer->HSVWrapOff();
        for (auto& [value, color, easing] : function.colors) {
            easing.sharpness = function.colorSpace == ColorSpace::Rgb ? easing.sharpness : 0;
            peer->AddRGBPoint(value, color.x, color.y, color.z, easing.midpoint, easing.sharpness);
        }
        for (int value = 0; value < 100; value += 3) {
            const double* rgb = peer->GetColor(value);
            ASSERT_TRUE(near(function.colorAt(value), {rgb[0], rgb[1], rgb[2]}, 0.01))
                << colorSpaceNames[int(function.colorSpace)];
        }
    }
}

TEST(TransferTable, FollowsTheFunctionAndHidesNothingVisible) {
    Random random;
    for (int i = 0; i < 20; ++i) {
        TransferFunction function = random.function({-1000, 3000});
        function.colorSpace = ColorSpace::Rgb;
        const TransferTable table = bakeTransferTable(function, {-1024, 3071}, 0.5);
        const std::vector<Range> visible = table.visibleValues();
        for (int value = -1024; value < 3072; value += 7) {
            const double place = std::round((value - table.origin) / table.spacing);
            const Vec4 entry =
                table
                    .entries[std::size_t(std::clamp(place, 0.0, double(table.entries.size() - 1)))];
            ASSERT_NEAR(entry.w, 1 - std::sqrt(1 - function.opacityAt(value)), 1e-5);
            ASSERT_TRUE(near(entry, srgbToLinear(function.colorAt(value)), 1e-5));
            ASSERT_EQ(std::ranges::any_of(visible, [&](Range r) { return r.contains(value); }),
                      entry.w > 0);
        }
    }
}

TEST(TransferEdit, AnyEditsKeepTheFunctionValid) {
    Random random;
    TransferEdit edit;
    for (int i = 0; i < 3000; ++i) {
        edit.selection = edit.allHandles();
        std::erase_if(edit.selection, [&](Handle) { return random.below(3) > 0; });
        const std::vector<std::function<void()>> edits{
            [&] { edit.addOpacityPoint(random.number(-5, 5), random.number(-1, 2)); },
            [&] { edit.addColorStop(random.number(-5, 5)); },
            [&] { edit.addAfterSelection(); },
            [&] { edit.moveSelection(random.number(-3, 3), random.number(-1, 1)); },
            [&] { edit.removeSelection(); },
            [&] { edit.scaleOpacity(random.number(0.1, 4)); },
            [&] { edit.reverseColors(); }};
        edits[random.below(edits.size())]();
        TransferFunction normal = edit.function;
        normal.normalize();
        ASSERT_TRUE(normal == edit.function);
        ASSERT_TRUE(std::ranges::includes(edit.allHandles(), edit.selection));
    }
}

TEST(TransferEdit, TheSelectionFollowsAPointPastItsNeighbour) {
    TransferEdit edit{{{{0, 0.1}, {1, 0.2}, {2, 0.3}}}, {Handle()}};
    edit.moveSelection(1.5, 0);
    ASSERT_EQ(edit.selection.size(), 1U);
    EXPECT_EQ(edit.selection.begin()->index, 1U);
    EXPECT_EQ(edit.function.opacity[1].opacity, 0.1);
}

TEST(Presets, ColourBlindSafeMapsComeFirst) {
    EXPECT_TRUE(builtInPresets().front().colorBlindSafe);
    EXPECT_TRUE(std::ranges::is_partitioned(builtInPresets(), &Preset::colorBlindSafe));
}

TEST(Presets, TheFirstFunctionHidesNoisyAirAndShowsTissueInAnyUnits) {
    for (const auto& [air, scale] : {std::pair{-1000.0, 1000.0}, {0, 1e-6}, {5e6, 20}}) {
        const auto scan = [air = air, scale = scale](const Vec3& p) {
            const double r = glm::length(p);
            return air + scale * ((r < 0.3   ? 2.2
                                   : r < 0.8 ? 1
                                             : 0) +
                                  0.03 * std::sin(1e4 * glm::dot(p, Vec3(1, 7, 3))));
        };
        const DatasetPtr data = volumeOf(Int3(40), {Vec3(-1), Vec3(1)}, SampleType::Float64, scan);
        const TransferFunction function = fitAutomatic(data->fields[0].statistics);
        EXPECT_EQ(function.opacityAt(air + 0.03 * scale), 0);
        EXPECT_GT(function.opacityAt(air + scale), 0.02);
        EXPECT_GT(function.opacityAt(air + 2.2 * scale), 0.5);
    }
}

} // namespace
} // namespace lucida::test
