#include "widgets/transfer/preset_gallery.h"

#include "core/cells/cell_properties.h"
#include "core/scene/scene_properties.h"
#include "core/volume/volume_presets.h"
#include "widgets/common/color_ramp.h"
#include "widgets/common/theme.h"

#include <QPainter>
#include <QScrollBar>

#include <algorithm>

namespace lucida {
namespace {

constexpr QSize thumbnailSize(88, 72);
constexpr QSize cellSize(98, 100);
constexpr int rampHeight = 6;

void applyTo(Scene& scene, NodeId id, const Preset& preset, const Scene& around) {
    scene.edit(id, [&](Node& node) {
        applyPreset(node, preset, node.get(*node.kind->transfer).colorRange(), around);
    });
    const NodePtr changed = scene.find(id);
    scene.set(id, *changed->kind->transfer,
              changed->get(*changed->kind->transfer)); // And its pieces.
}

QString tipFor(const Preset& preset) {
    QStringList lines{toQt(preset.name)};
    if (!preset.description.empty())
        lines << toQt(preset.description);
    if (!preset.libraryFile.empty())
        lines << "In your library; right-click to remove";
    if (preset.colorBlindSafe)
        lines << "Safe for colour-blind readers";
    lines << (preset.kind == Preset::Kind::ColorMap ? "Changes the colours only"
                                                    : "Changes colours and opacity");
    return plainTip(lines.join('\n'));
}

} // namespace

PresetGallery::PresetGallery(Workbench& workbench, const std::vector<Preset>& standing)
    : workbench_(workbench), standing_(standing.size()),
      feed_(workbench.renderer, RenderThread::Urgency::Background),
      subscription_(workbench.document.observe([this] {
          setEnabled(workbench_.document.coloredNode() != nullptr);
          forgetOtherData();
          settle_.start();
      })) {
    setViewMode(IconMode);
    setMovement(Static);
    setResizeMode(Adjust);
    setIconSize(thumbnailSize);
    setGridSize(cellSize);
    setVerticalScrollMode(ScrollPerPixel);
    setFont(theme::font(12));
    setMinimumWidth(cellSize.width() + 16);
    add(standing);
    connect(this, &QListWidget::itemClicked, this, &PresetGallery::apply);
    connect(this, &QListWidget::itemActivated, this, &PresetGallery::apply);

    settle_.setSingleShot(true);
    settle_.setInterval(300);
    connect(&settle_, &QTimer::timeout, this, &PresetGallery::drawNext);
    connect(verticalScrollBar(), &QScrollBar::valueChanged, this, &PresetGallery::drawNext);
    connect(verticalScrollBar(), &QScrollBar::rangeChanged, &settle_, qOverload<>(&QTimer::start));
    connect(&feed_, &PictureFeed::arrived, this,
            [this](const std::shared_ptr<const Picture>& picture) {
                if (!picture->finished || !drawing_ || !feed_.isCurrent(*picture))
                    return;
                setThumbnail(*std::exchange(drawing_, nullptr), wrapImage(picture->image));
                if (!settle_.isActive())
                    drawNext();
            });
}

void PresetGallery::setUserPresets(const std::vector<Preset>& presets) {
    drawing_ = nullptr;
    for (; entries_.size() > standing_; entries_.pop_back())
        delete entries_.back().item;
    add(presets);
}

void PresetGallery::add(const std::vector<Preset>& presets) {
    for (const Preset& preset : presets) {
        auto* item = new QListWidgetItem(toQt(preset.name), this);
        item->setToolTip(tipFor(preset));
        item->setSizeHint(cellSize - QSize(2, 2));
        setThumbnail(entries_.emplace_back(Entry{preset, item}), {});
    }
    filter(filter_);
}

void PresetGallery::filter(const QString& text) {
    filter_ = text;
    for (const Entry& entry : entries_) {
        const QString words = toQt(entry.preset.name + " " + entry.preset.description) +
                              (entry.preset.libraryFile.empty() ? "" : " library");
        entry.item->setHidden(std::ranges::any_of(text.split(' '), [&](const QString& word) {
            return !words.contains(word, Qt::CaseInsensitive);
        }));
    }
    settle_.start();
}

const Preset* PresetGallery::presetAt(const QPoint& position) const {
    const auto entry = std::ranges::find(entries_, itemAt(position), &Entry::item);
    return entry == entries_.end() ? nullptr : &entry->preset;
}

void PresetGallery::reveal(const std::string& name) {
    for (const Entry& entry : entries_)
        if (!entry.preset.libraryFile.empty() && entry.preset.name.starts_with(name))
            scrollToItem(entry.item, PositionAtTop);
}

QSize PresetGallery::sizeHint() const {
    return {2 * cellSize.width() + 18, 400};
}

void PresetGallery::showEvent(QShowEvent* event) {
    QListWidget::showEvent(event);
    settle_.start();
}

void PresetGallery::apply(const QListWidgetItem* item) {
    const Preset& preset = std::ranges::find(entries_, item, &Entry::item)->preset;
    if (const NodePtr node = workbench_.document.coloredNode())
        workbench_.document.edit("apply " + preset.name,
                                 [&](Scene& scene) { applyTo(scene, node->id, preset, scene); });
    clearSelection(); // A preset is a starting point, not a state that the function stays in.
}

FrameRequest PresetGallery::requestFor(const Preset& preset, const Node& node) const {
    Node alone = node;
    std::erase_if(alone.children, [](const NodePtr& child) { return child->piece.empty(); });
    alone.set(node_property::visible, true);

    const QSize pixels = (thumbnailSize - QSize(0, rampHeight)) * devicePixelRatioF();
    FrameRequest request{.size = {pixels.width(), pixels.height()}, .passes = 4};
    applyTo(request.scene, request.scene.add(alone), preset, workbench_.document.scene());
    request.scene.setEverywhere(cells_property::edges, false);
    if (const double time = workbench_.document.scene().time(); isReadyBelow(node, time))
        request.scene.set(Scene::rootId, scene_property::time, time);
    // The same budget gives the same level of detail, and so no second upload.
    request.scene.set(Scene::rootId, scene_property::memoryBudget,
                      workbench_.document.scene().root().get(scene_property::memoryBudget));
    request.camera = defaultCamera(request.scene.bounds(), double(pixels.width()) / pixels.height(),
                                   upOf(workbench_.document.scene()));
    request.camera.zoom(node.kind == &cellsKind() ? 1 : 1.25); // A scan seldom fills its box.
    return request;
}

/// What a thumbnail was drawn from would keep the data of a closed scene in memory.
void PresetGallery::forgetOtherData() {
    const NodePtr node = workbench_.document.coloredNode();
    const Identity data{node ? node->data : nullptr};
    if (std::exchange(data_, data) == data)
        return;
    for (Entry& entry : entries_)
        if (std::exchange(entry.shown, std::nullopt) && !node)
            setThumbnail(entry, {});
}

void PresetGallery::drawNext() {
    const NodePtr node = workbench_.document.coloredNode();
    if (drawing_ || !node || !isVisible())
        return;
    for (Entry& entry : entries_) {
        if (!visualItemRect(entry.item).intersects(viewport()->rect())) {
            entry.shown.reset();
            continue;
        }
        const FrameRequest request = requestFor(entry.preset, *node);
        if (!drawing_ && !(entry.shown && entry.shown->drawsLike(request))) {
            entry.shown = request;
            drawing_ = &entry;
            feed_.request(request);
        }
    }
}

void PresetGallery::setThumbnail(Entry& entry, const QImage& picture) {
    QPixmap thumbnail(thumbnailSize * devicePixelRatioF());
    thumbnail.setDevicePixelRatio(devicePixelRatioF());
    thumbnail.fill(Qt::transparent);
    const QRect area({0, 0}, thumbnailSize);
    QPainter painter(&thumbnail);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::well);
    painter.drawRoundedRect(area, 4, 4);
    painter.setCompositionMode(QPainter::CompositionMode_SourceAtop);
    painter.drawImage(area.adjusted(0, 0, 0, -rampHeight), picture);
    if (const TransferFunction& function = entry.preset.function;
        entry.preset.kind != Preset::Kind::Fitted && function.regions.empty())
        painter.drawImage(area.adjusted(0, area.height() - rampHeight, 0, 0),
                          colorRamp(function, function.colorRange(), thumbnail.width()));
    painter.end();
    QIcon icon(thumbnail);
    icon.addPixmap(thumbnail, QIcon::Selected);
    entry.item->setIcon(icon);
}

} // namespace lucida
