#include "app/window/plot_panel.h"

#include "app/window/file_dialogs.h"
#include "core/base/files.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

namespace lucida {

bool PlotPanel::Subject::plotsLike(const Subject& other) const {
    return from == other.from && to == other.to && count == other.count &&
           scene.drawsLike(other.scene);
}

PlotPanel::PlotPanel(Document& document, TaskBar& tasks)
    : document_(document), tasks_(tasks),
      export_(makeAction(
          this, "Export as CSV…", "export", {},
          [this] { exportTo(askForSaveName(this, "Export the Plot", "CSV (*.csv)", "plot")); })),
      subscription_(document.observe([this] { refresh(); })) {
    addAction(export_);
    retry_.setSingleShot(true);
    retry_.setInterval(15);
    connect(&retry_, &QTimer::timeout, this, &PlotPanel::refresh);
    refresh();
}

std::optional<PlotPanel::Subject> PlotPanel::subject() const {
    const Scene& scene = document_.scene();
    std::optional<NodeId> chosen;
    forEachBelow(scene.root(), [&, selected = document_.selected()->id](const Node& node) {
        if (node.kind == &lineKind() && (!chosen || node.id == selected))
            chosen = node.id;
    });
    if (!chosen)
        return std::nullopt;
    const PlacedNode line = scene.placed(*chosen);
    return Subject{scene, transformPoint(line.toWorld, line.node->get(line_property::from)),
                   transformPoint(line.toWorld, line.node->get(line_property::to)),
                   std::size_t(std::lround(line.node->get(line_property::samples)))};
}

void PlotPanel::refresh() {
    const std::optional<Subject> wanted = isVisible() ? subject() : std::nullopt;
    export_->setEnabled(wanted.has_value());
    if (!wanted) {
        begun_.reset();
        setPlot(nullptr, {}, "Choose Plot Along a Line in the Tools menu.");
        return;
    }
    if (begun_ && begun_->plotsLike(*wanted))
        return;
    if (!running_.expired()) {
        retry_.start();
        return;
    }
    begun_ = wanted;
    const auto token = std::make_shared<int>();
    running_ = token;
    tasks_.run("Sampling the line", [this, token, line = *wanted](const Progress& progress) {
        return [this, unit = toQt(unitLabel(line.scene)),
                plot = std::make_shared<LinePlot>(line.scene, line.from, line.to, line.count,
                                                  progress)] {
            if (begun_)
                setPlot(plot, unit,
                        "The line passes through no field. Drag its ends onto the data.");
        };
    });
}

void PlotPanel::exportTo(const QString& path) {
    const std::optional<Subject> line = subject();
    if (line && !path.isEmpty())
        tasks_.run("Exporting the plot", [path, line = *line](const Progress& progress) {
            writeFileAtomically(
                path.toStdString(),
                LinePlot(line.scene, line.from, line.to, line.count, progress).csv());
            return TaskBar::Finish();
        });
}

void PlotPanel::showEvent(QShowEvent* /*event*/) {
    refresh();
}

} // namespace lucida
