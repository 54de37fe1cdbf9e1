#include "widgets/panels/crowd_panel.h"

#include "core/crowd/crowd_properties.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/panels/frame_plot.h"
#include <QCheckBox>
#include <QGridLayout>
#include <QLocale>

namespace lucida {
namespace {

namespace p = crowd_property;

QString keyFor(const Node& node) {
    const std::string& shown = node.get(p::coloring);
    QStringList lines;
    if (FrozenView::of(node))
        lines << "Yellow people are outside the frozen view, and blue ones are hidden in it.";
    if (shown == "levels")
        lines << "Red is full detail, blue the coarsest mesh, and violet an impostor.";
    return lines.join('\n');
}

std::vector<std::pair<QString, QString>> countsOf(const Picture& picture) {
    const QLocale locale(QLocale::English);
    const auto tally = [&](const char* name) {
        const auto found = picture.tallies.find(name);
        return qulonglong(found == picture.tallies.end() ? 0 : found->second);
    };
    std::vector<std::pair<QString, QString>> counts;
    for (const auto& [label, name] : {std::pair{"People", "people"},
                                      {"   out of view", "outOfView"},
                                      {"   hidden", "hidden"},
                                      {"   as meshes", "meshes"},
                                      {"   as impostors", "impostors"},
                                      {"Clusters", "clusters"},
                                      {"Draw calls", "drawCalls"}})
        counts.emplace_back(label, locale.toString(tally(name)));
    counts.emplace_back("Triangles", locale.toString(tally("crowdTriangles")));
    counts.emplace_back("   at full detail", locale.toString(tally("fullTriangles")));
    return counts;
}

} // namespace

NodePtr chosenCrowd(const Document& document) {
    if (isCrowd(*document.selected()))
        return document.selected();
    std::optional<NodeId> first;
    forEachBelow(document.scene().root(), [&](const Node& node) {
        if (!first && isCrowd(node))
            first = node.id;
    });
    return first ? document.scene().find(*first) : nullptr;
}

CrowdPanel::CrowdPanel(Document& document, ViewArea& views)
    : document_(document), views_(views),
      freeze_(makeAction(this, "&Freeze the Selection", "freeze", Qt::Key_K,
                         [this](bool on) { setFrozen(on); })),
      settings_(new PropertyRows(
          document, {&p::pixelError, &p::coloring, &p::split, &p::impostors, &p::occlusion})),
      key_(makeLabel({}, "hint")), names_(makeLabel({}, "hint")), counts_(makeLabel({})),
      plot_(new FramePlot), subscription_(document.observe([this] { refresh(); })) {
    freeze_->setCheckable(true);
    addAction(freeze_);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(270);
    setWidget(new QWidget);
    setRole(widget(), "panel");
    key_->setWordWrap(true);
    counts_->setObjectName("crowd counts");
    counts_->setAlignment(Qt::AlignRight | Qt::AlignTop);
    names_->setAlignment(Qt::AlignTop);

    auto* grid = new QGridLayout(widget());
    grid->setContentsMargins(10, 8, 10, 10);
    grid->setVerticalSpacing(5);
    grid->addWidget(settings_, 0, 0, 1, 2);
    grid->addWidget(key_, 1, 0, 1, 2);
    grid->addWidget(makeLabel("LATEST FRAME", "heading"), 2, 0, 1, 2);
    grid->addWidget(names_, 3, 0);
    grid->addWidget(counts_, 3, 1);
    grid->addWidget(plot_, 4, 0, 1, 2);
    grid->setRowStretch(5, 1);
    connect(&views, &ViewArea::activeViewChanged, this, &CrowdPanel::showPicture);
    refresh();
}

void CrowdPanel::refresh() {
    const NodePtr node = chosenCrowd(document_);
    freeze_->setEnabled(node != nullptr);
    freeze_->setChecked(node && FrozenView::of(*node));
    if (!node) {
        id_ = Scene::rootId;
        plot_->clear();
        return;
    }
    id_ = node->id;
    settings_->follow(*node);
    key_->setText(keyFor(*node));
    key_->setVisible(!key_->text().isEmpty());
}

void CrowdPanel::showPicture() {
    const std::shared_ptr<const Picture>& picture = views_.activeView().picture();
    if (id_ == Scene::rootId || !picture || !picture->error.empty() ||
        std::exchange(shown_, picture) == picture)
        return;
    QStringList names;
    QStringList counts;
    for (const auto& [name, count] : countsOf(*picture)) {
        names << name;
        counts << count;
    }
    names_->setText(names.join('\n'));
    counts_->setText(counts.join('\n'));
    plot_->add(picture->milliseconds, picture->passes == 0);
}

void CrowdPanel::setFrozen(bool frozen) {
    View& view = views_.activeView();
    const FrameRequest request = view.frameRequest();
    document_.edit(frozen ? "freeze the selection" : "release the selection", [&](Scene& scene) {
        scene.setEverywhere(p::frozen, frozen ? FrozenView{request.camera, request.size}.numbers()
                                              : std::vector<double>());
    });
    // From where it was frozen there is nothing new to see.
    if (frozen)
        view.moveCamera([](Camera& camera) {
            camera.orbit(35, 20);
            camera.zoom(0.4);
        });
}

} // namespace lucida
