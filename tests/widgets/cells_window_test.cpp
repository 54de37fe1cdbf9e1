// Working with a simulation's results in the real window.

#include "core/cells/cell_properties.h"
#include "core/scene/scene_properties.h"
#include "tests/support/cell_meshes.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "widgets/views/overlays.h"

#include <QImage>
#include <QSlider>

#include <atomic>

namespace lucida::test {
namespace {

class CellsInTheWindow : public testing::Test, public DrivenWindow {
protected:
    void showSeries() {
        const auto read = [broken = broken](std::size_t step, const Progress&) -> CellBlocks {
            if (*broken)
                throw Error("it has been deleted");
            const auto wave = [&](const Vec3& p) { return p.x + double(step); };
            return {hexBlock(Int3(2), {Vec3(-1), {0, 1, 1}}, wave),
                    hexBlock(Int3(2), {{0, -1, -1}, Vec3(1)}, wave)};
        };
        window->workArea().restore(
            {sceneOf(CellModel::open({read, std::vector<double>(20), "run.pvd"}),
                     {"shadow.enabled=false"})});
        document().select(firstNode);
        QApplication::processEvents();
    }

    std::shared_ptr<std::atomic<bool>> broken = std::make_shared<std::atomic<bool>>();
};

TEST_F(CellsInTheWindow, ASeriesPlaysEveryStepAndSurvivesOneThatIsGone) {
    showSeries();
    const Image first = restingImage(view());
    trigger("Play");
    EXPECT_TRUE(waitUntil([&] { return document().scene().time() >= 9; }));
    trigger("Play");
    finishTasks();
    EXPECT_NE(restingImage(view()).pixels, first.pixels);

    const double reached = document().scene().time();
    *broken = true;
    find<QSlider>("timeline").setValue(18);
    EXPECT_TRUE(waitUntil([&] { return document().scene().time() == reached; }));
    finishTasks();
    EXPECT_THAT(message(), HasSubstr("run.pvd: it has been deleted"));
}

TEST_F(CellsInTheWindow, AStyleReachesEveryBlockAndIsUndone) {
    showSeries();
    const Image surface = restingImage(view());
    document().set(firstNode, cells_property::style, std::string("volume"));
    for (const NodePtr& block : document().scene().find(firstNode)->children) {
        EXPECT_EQ(block->get(cells_property::opacity), 0);
        EXPECT_LT(block->get(cells_property::transfer).peakOpacity(), 0.5);
    }
    EXPECT_NE(restingImage(view()).pixels, surface.pixels);
    trigger("Undo");
    EXPECT_EQ(restingImage(view()).pixels, surface.pixels);
}

TEST_F(CellsInTheWindow, TheExtremesOfAllBlocksAreMarkedOnce) {
    showSeries();
    document().set(firstNode, cells_property::extremes, true);
    FrameRequest request{
        .scene = document().scene(), .camera = parallelFront(4), .size = Int2(400)};
    apply(request.scene, {"overlay.legend=false", "overlay.axes=false"});
    QImage image(400, 400, QImage::Format_ARGB32);
    image.fill(Qt::transparent);
    paintOverlays(image, 1, request);
    EXPECT_GT(image.pixelColor(104, 300).alpha(), 0);
    EXPECT_GT(image.pixelColor(304, 300).alpha(), 0);
    for (int y = 0; y < 400; ++y) // Each block has one of its own there.
        ASSERT_EQ(image.pixelColor(204, y).alpha(), 0);
}

} // namespace

} // namespace lucida::test
