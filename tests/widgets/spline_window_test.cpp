// Working with an isogeometric solution in the real window.

#include "app/window/file_commands.h"
#include "app/window/plot_panel.h"
#include "core/base/text.h"
#include "core/iga/spline_properties.h"
#include "core/scene/line_plot.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/spline_solids.h"
#include "tests/support/surfaces.h"
#include <QLineEdit>
#include <QToolButton>
#include <fmt/format.h>

namespace lucida::test {
namespace {

class SplinesInTheWindow : public testing::Test, public DrivenWindow {
protected:
    /// A unit cube in GoTools' form, with these numbers at its corners.
    std::string cubeFile(const char* name, int components, const std::string& corners) const {
        return folder.write(name, fmt::format("700 1 0 0\n{0} 0\n{1}{1}{1}{2}\n", components,
                                              "2 2\n0 0 1 1\n", corners));
    }
    void show(const DatasetPtr& data) {
        window->workArea().restore({sceneOf(data, {"shadow.enabled=false"})});
        document().select(firstNode);
        QApplication::processEvents();
    }
    const Node& node() const { return *document().scene().find(firstNode); }
};

TEST_F(SplinesInTheWindow, IsovaluesAreAddedTypedRemovedAndUndone) {
    show(warpedCube().model());
    const Image closed = restingImage(view());
    auto& editor = find<QWidget>("spline.isovalues");
    const auto press = [&](const QString& text) {
        for (QToolButton* button : editor.findChildren<QToolButton*>())
            if (button->defaultAction()->text() == text)
                return button->click();
    };
    press("Add");
    press("Add");
    typeInto(*editor.findChildren<QLineEdit*>().at(1), "0,64");
    EXPECT_THAT(node().get(spline_property::isovalues), ElementsAre(1.5, 0.64));
    EXPECT_LT(node().get(spline_property::boundaryOpacity), 0.5);
    press("Remove");
    EXPECT_THAT(node().get(spline_property::isovalues), ElementsAre(0.64));
    EXPECT_NE(restingImage(view()).pixels, closed.pixels);
    for (int i = 0; i < 4; ++i)
        trigger("Undo");
    EXPECT_EQ(restingImage(view()).pixels, closed.pixels);
}

TEST_F(SplinesInTheWindow, APlotFollowsItsLineAndIsExported) {
    show(warpedCube().model());
    trigger("Plot Along a Line");
    const NodeId line = document().selected()->id;
    document().set(line, line_property::from, Vec3(0));
    document().set(line, line_property::to, Vec3(0, 0, 1.5));
    document().set(line, line_property::samples, 4.0);
    auto& panel = find<PlotPanel>();
    EXPECT_TRUE(waitUntil([&] { return panel.isVisible(); }));
    panel.exportTo(QString::fromStdString(folder / "plot.csv"));
    finishTasks();
    const std::string text = readAll(folder / "plot.csv");
    const std::vector<std::string_view> rows = split(text, "\r\n");
    ASSERT_EQ(rows.size(), 5U);
    EXPECT_THAT(rows[0], HasSubstr("square"));
    EXPECT_EQ(rows[2], "0.5,0,0,0.5,0.25");
    EXPECT_EQ(rows[4], "1.5,0,0,1.5,");
}

TEST_F(SplinesInTheWindow, AnAddedSolutionAttachesToTheOpenGeometry) {
    open(cubeFile("cube.g2", 3, "0 0 0 1 0 0 0 1 0 1 1 0 0 0 1 1 0 1 0 1 1 1 1 1"));
    window->files().add({QString::fromStdString(cubeFile("heat.g2", 1, "0 8 0 8 0 8 0 8"))});
    finishTasks();
    EXPECT_EQ(document().scene().root().children.size(), 1U);
    EXPECT_EQ(node().shownField()->name, "heat");
    EXPECT_NEAR(node().data->probe({0.25, 0.5, 0.5}, node().fieldIndex(), 0)->at(0), 2, 1e-9);
    trigger("Undo");
    EXPECT_EQ(node().shownField()->name, "scaled-jacobian");
}

} // namespace
} // namespace lucida::test
