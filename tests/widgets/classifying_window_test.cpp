// Examples, materials and scattered samples in the real window.

#include "core/scene/scene_file.h"
#include "core/volume/volume_sight.h"
#include "samples/samples.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/scenes.h"
#include "widgets/examples/scatter_matrix.h"
#include "widgets/materials/gradient_curve.h"
#include "widgets/materials/material_canvas.h"
#include "widgets/transfer/preset_gallery.h"
#include "widgets/transfer/transfer_canvas.h"

#include <QComboBox>
#include <QDialog>
#include <QTest>
#include <fmt/core.h>

namespace lucida::test {
namespace {

class Classifying : public testing::Test, public DrivenWindow {
protected:
    Classifying() {
        const DatasetPtr balls =
            volumeOf(Int3(48), {Vec3(-1), Vec3(1)}, SampleType::UInt8, [](const Vec3& p) {
                return 100 * glm::smoothstep(0.9, 0.76, glm::length(p)) +
                       120 * glm::smoothstep(0.5, 0.36, glm::length(p));
            });
        window->workArea().restore(
            {sceneOf(balls, {{{30, 0}, {90, 0.3}}, {{100, {0, 0, 1}}, {220, {1, 0, 0}}}})});
        QApplication::processEvents();
    }

    const Node& node() const { return *document().coloredNode(); }
    const std::vector<Region>& regions() const {
        return node().get(volume_property::transfer).regions;
    }
    Bgra middleOf(const View& shown) const {
        const Image& image = restingImage(shown);
        return image.at(image.size.x / 2, image.size.y / 2);
    }
    View& slice() const {
        views().showOnly({"3d", "axial"});
        restingImage(*views().views().back());
        return *views().views().back();
    }
    template <class Widget>
    Widget& named(const QString& name) const {
        for (QWidget* widget : window->findChildren<QWidget*>())
            if (widget->accessibleName() == name && dynamic_cast<Widget*>(widget))
                return static_cast<Widget&>(*widget);
        throw std::runtime_error("no such widget");
    }
    MaterialCanvas& materials() const {
        trigger("Materials");
        auto& canvas = find<MaterialCanvas>();
        waitUntil([&] { return canvas.plot().steepest != 1; });
        QApplication::processEvents();
        return canvas;
    }
};

TEST_F(Classifying, ClicksAndStrokesBecomeExamplesThatUndo) {
    View& flat = slice();
    View& solid = *views().views().front();
    EXPECT_GT(middleOf(solid).blue, middleOf(solid).red);
    trigger("Hide by Example");
    const QPointF centre = onScreen(solid, Vec3(0));
    drag(solid, centre, centre + QPointF(50, 0));
    EXPECT_GT(examplesOf(node()).size(), 1);
    QTest::mouseClick(&flat, Qt::LeftButton, {}, onScreen(flat, {0.62, 0, 0}).toPoint());
    const std::size_t stroke = examplesOf(node()).size();
    QTest::mouseClick(&flat, Qt::LeftButton, Qt::ControlModifier,
                      onScreen(flat, Vec3(0)).toPoint());
    EXPECT_TRUE(examplesOf(node()).back().keeps);
    EXPECT_GT(middleOf(solid).red, middleOf(solid).blue);

    auto& matrix = find<ScatterMatrix>();
    EXPECT_EQ(matrix.featureCount(), 2);
    QTest::mouseClick(&find<QWidget>("examples.by-second-derivative"), Qt::LeftButton, {}, {6, 12});
    typeInto(find<QWidget>("examples.expression"), "position.x");
    restingImage(solid);
    EXPECT_EQ(matrix.featureCount(), 4);
    QTest::mouseClick(&matrix, Qt::RightButton, {}, matrix.positionOf(stroke, 0, 0).toPoint());
    EXPECT_EQ(examplesOf(node()).size(), stroke);
    for (int i = 0; i < 4; ++i)
        document().undo();
    EXPECT_EQ(examplesOf(node()).size(), stroke);
    document().undo();
    document().undo();
    EXPECT_THAT(examplesOf(node()), IsEmpty());
}

TEST_F(Classifying, MaterialsAreDrawnMovedNamedAndHidden) {
    MaterialCanvas& canvas = materials();
    const auto at = [&](double value, double share) {
        return canvas.plot().positionOf({value, share * canvas.plot().steepest});
    };
    drag(canvas, at(20, 0.9), at(80, 0.2));
    ASSERT_EQ(regions().size(), 1);
    drag(canvas, at(50, 0.5), at(160, 0.5));
    EXPECT_NEAR(regions()[0].values.low, 130, 2);
    drag(canvas, at(190, 0.9), at(210, 0.95));
    EXPECT_NEAR(regions()[0].values.high, 210, 2);
    EXPECT_GT(middleOf(view()).red, middleOf(view()).blue);
    typeInto(find<QWidget>("material opacity"), "0.25");
    auto& list = find<QListWidget>("materials");
    list.item(0)->setText("core");
    list.item(0)->setCheckState(Qt::Unchecked);
    EXPECT_TRUE(regions()[0].name == "core" && regions()[0].opacity == 0.25 &&
                !regions()[0].visible);

    find<QAction>("brush").trigger();
    drag(canvas, at(30, 0.4), at(70, 0.6));
    ASSERT_EQ(regions().size(), 2);
    EXPECT_GT(regions()[1].weightAt({50, canvas.plot().steepest / 2}), 0.5);
    QTest::keyClick(&canvas, Qt::Key_Delete);
    EXPECT_EQ(regions().size(), 1);

    auto& curve = named<GradientCurve>("Gradient opacity");
    drag(curve, curve.plot().positionOf({1, 0}), curve.plot().positionOf({0, 0}));
    EXPECT_EQ(node().get(volume_property::transfer).gradientOpacity.at(0).opacity, 0);

    auto& suggestions = find<PresetGallery>("suggestions");
    ASSERT_EQ(suggestions.count(), 3);
    QTest::mouseClick(suggestions.viewport(), Qt::LeftButton, {},
                      suggestions.visualItemRect(suggestions.item(0)).center());
    EXPECT_EQ(regions().size(), 2);
}

TEST_F(Classifying, ARangeLightsUpInSlicesAndTheMouseMarksItsValue) {
    View& flat = slice();
    EXPECT_EQ(middleOf(flat).blue, middleOf(flat).red);
    auto& canvas = find<TransferCanvas>();
    const auto at = [&](double value) {
        return QPointF(canvas.plot().xOf(value), canvas.plot().yOf(0.05));
    };
    drag(canvas, at(200), at(230) + QPointF(0, 5));
    EXPECT_GT(middleOf(flat).blue, middleOf(flat).red + 30);
    QTest::keyClick(&canvas, Qt::Key_Escape);
    EXPECT_EQ(middleOf(flat).blue, middleOf(flat).red);

    QTest::mouseMove(&flat, onScreen(flat, {0.62, 0, 0}).toPoint());
    EXPECT_TRUE(waitUntil([&] {
        const QImage seen = canvas.grab().toImage();
        const QColor color = seen.pixelColor(at(100).toPoint());
        return color.red() > 120 && color.red() > color.blue();
    }));
}

TEST_F(Classifying, ATableAsksForItsColumnsAndItsBccCopyIsSaved) {
    std::string text = "x;y;z;a;b\n";
    for (int i = 0; i < 64; ++i)
        text += fmt::format("{};{};{};1;{}\n", i % 4, i / 4 % 4, i / 16, i % 4);
    whenDialogOpens([](QWidget& dialog) {
        dialog.findChild<QComboBox*>("Value")->setCurrentText("b");
        static_cast<QDialog&>(dialog).accept();
    });
    document().markSaved(document().scene());
    open(folder.write("samples.csv", text));
    finishTasks();
    EXPECT_EQ(node().shownField()->name, "b");
    trigger("Convert to a BCC Lattice");
    finishTasks();
    saveWorkspace(folder / "both.lucida", window->workArea().capture());
    const Scene saved = loadWorkspace(folder / "both.lucida", loadSampleOrFile).scene;
    ASSERT_EQ(saved.root().children.size(), 2);
    EXPECT_TRUE(reconstructionOf(*saved.root().children[1]).bodyCentred);
    EXPECT_NEAR(probe(saved, {1, 1, 1}).at(0).values[0], 1, 0.02);
}

} // namespace

} // namespace lucida::test
