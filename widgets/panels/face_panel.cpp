#include "widgets/panels/face_panel.h"

#include "core/base/text.h"
#include "core/cad/cad_model.h"
#include "core/cad/curvature.h"
#include "core/cad/picking.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/panels/domain_plot.h"

#include <QGridLayout>

namespace lucida {
namespace {

using Facts = std::vector<std::pair<QString, QString>>;

/// In the order of SurfaceType.
constexpr std::array typeNames{"Plane",
                               "Cylinder",
                               "Cone",
                               "Sphere",
                               "Torus",
                               "Surface of extrusion",
                               "Surface of revolution",
                               "B-spline surface",
                               "Offset surface",
                               "Triangles"};

/// Null if there is no such face.
std::shared_ptr<const CadFace> faceOf(const Scene& scene, const MarkedFace& marked) {
    const NodePtr node = scene.find(marked.node);
    const auto* model = node ? dynamic_cast<const CadModel*>(node->data.get()) : nullptr;
    if (!model || !model->body() || marked.face >= model->body()->faces().size())
        return nullptr;
    return {model->body(), &model->body()->faces()[marked.face]};
}

QString number(double value) {
    return toQt(formatNumber(value, 7));
}

/// `scale` takes the file's lengths to the scene's.
Facts sizesOf(const CadFace& face, const Vec2& place, double scale, const QString& unit) {
    const auto length = [&](double value) { return number(value * scale) + " " + unit; };
    switch (face.type) {
    case SurfaceType::Cylinder:
    case SurfaceType::Sphere:
        return {{"Radius", length(face.sizes.x)}, {"Diameter", length(2 * face.sizes.x)}};
    case SurfaceType::Cone:
        return {{"Half angle", number(glm::degrees(face.sizes.x)) + "°"}};
    case SurfaceType::Torus:
        return {{"Ring radius", length(face.sizes.x)}, {"Tube radius", length(face.sizes.y)}};
    default:
        const double sharpest =
            face.isExact() ? std::abs(sharpestOf(curvaturesAt(face, place))) : 0;
        return sharpest > 0 ? Facts{{"Least radius here", length(1 / sharpest)}} : Facts();
    }
}

Facts formOf(const CadFace& face, const Vec2& place, double scale, const QString& unit) {
    if (!face.isExact())
        return {{"Triangles", QString::number(face.facets.triangles.size())}};
    const auto& [u, v] = face.surface.spans;
    const auto byEach = [](auto first, auto second) {
        return QString("%1 × %2").arg(first).arg(second);
    };
    Facts facts{{"Degree", byEach(u.degree, v.degree)}, {"Patches", byEach(u.count(), v.count())}};
    if (!face.net.points.empty())
        facts.emplace_back("Control points",
                           byEach(face.net.columns, face.net.points.size() / face.net.columns));
    facts.emplace_back("Trim loops", QString::number(face.loops.size()));
    facts.emplace_back("Clicked at u, v",
                       toQt(formatNumber(place.x, 4) + ", " + formatNumber(place.y, 4)));
    const Vec2 curvatures = curvaturesAt(face, place) / Vec2(scale * scale, scale);
    facts.emplace_back("Gaussian curvature",
                       toQt(formatNumber(curvatures.x, 4)) + " /" + unit + "²");
    facts.emplace_back("Mean curvature", toQt(formatNumber(curvatures.y, 4)) + " /" + unit);
    return facts;
}

} // namespace

FacePanel::FacePanel(Workbench& workbench)
    : workbench_(workbench), title_(makeLabel({})), names_(makeLabel({}, "hint")),
      values_(makeLabel({})), plot_(new DomainPlot),
      subscription_(workbench.document.observe([this] {
          const NodeId marked = workbench_.pointer.marked().node;
          if (marked != Scene::rootId && marked != workbench_.document.selected()->id)
              workbench_.pointer.mark({});
          else
              refresh();
      })) {
    setRole(this, "panel");
    setAttribute(Qt::WA_StyledBackground);
    setMinimumWidth(270); // So that the view keeps its size when the first face is clicked.
    title_->setWordWrap(true);
    title_->setObjectName("face title");
    values_->setObjectName("face values");
    values_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(10, 8, 10, 8);
    grid->setSpacing(10);
    grid->addWidget(title_, 0, 0, 1, 2);
    grid->addWidget(names_, 1, 0);
    grid->addWidget(values_, 1, 1);
    grid->addWidget(plot_, 2, 0, 1, 2);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(2, 1);
    poll_.setInterval(20);
    connect(&poll_, &QTimer::timeout, this, &FacePanel::refresh);
    connect(&workbench.pointer, &Pointer::markedChanged, this, &FacePanel::follow);
    refresh();
}

void FacePanel::follow() {
    const std::shared_ptr<const CadFace> face =
        faceOf(workbench_.document.scene(), workbench_.pointer.marked());
    plot_->setFace(face.get(), workbench_.pointer.markedPlace());
    std::packaged_task<double(const std::stop_token&)> task([face](const std::stop_token& stop) {
        return face ? areaOf(*face, Progress([&](double) { return !stop.stop_requested(); })) : 0;
    });
    area_ = task.get_future();
    integrating_ = std::jthread(std::move(task));
    poll_.start();
    refresh();
}

void FacePanel::refresh() {
    const Scene& scene = workbench_.document.scene();
    const MarkedFace& marked = workbench_.pointer.marked();
    const bool ready =
        area_.valid() && area_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    if (ready)
        poll_.stop();
    const std::shared_ptr<const CadFace> face = faceOf(scene, marked);
    QStringList names;
    QStringList values;
    title_->setText("Click a face of a part to see what it is.");
    if (face) {
        const PlacedNode placed = scene.placed(marked.node);
        const Mat3 axes(placed.toWorld);
        const double scale = std::cbrt(std::abs(glm::determinant(axes)));
        const bool stretched = std::ranges::any_of(std::array{0, 1, 2}, [&](int i) {
            return std::abs(glm::length(axes[i]) / scale - 1) > 1e-6;
        });
        const QString unit = toQt(unitLabel(scene));
        title_->setText(QString("Face %1 of %2")
                            .arg(QString::number(marked.face + 1), toQt(placed.node->name)) +
                        (stretched ? "\nThe part is stretched, so these are its mean sizes." : ""));
        const Facts kind{
            {"Type", face->net.rational ? "NURBS surface" : typeNames[std::size_t(face->type)]}};
        const Facts area{
            {"Area", ready ? number(area_.get() * scale * scale) + " " + unit + "²" : "…"}};
        for (const Facts& facts :
             {kind, sizesOf(*face, workbench_.pointer.markedPlace(), scale, unit), area,
              formOf(*face, workbench_.pointer.markedPlace(), scale, unit)})
            for (const auto& [name, value] : facts) {
                names << name;
                values << value;
            }
    }
    names_->setText(names.join('\n'));
    values_->setText(values.join('\n'));
}

} // namespace lucida
