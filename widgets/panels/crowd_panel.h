// Shows how a crowd's detail is chosen: the settings for it, and what they made of the latest
// frame.
#pragma once

#include "widgets/panels/property_rows.h"
#include "widgets/views/view_area.h"
#include <QScrollArea>

namespace lucida {

class FramePlot;

/// The selected node if it is a character or a crowd, or else the first that is. May be null.
NodePtr chosenCrowd(const Document& document);

class CrowdPanel : public QScrollArea {
    Q_OBJECT

public:
    /// Its action freezes the selection, and suits a menu too.
    CrowdPanel(Document& document, ViewArea& views);

    QSize sizeHint() const override { return {280, 520}; }

private:
    void refresh();

    void showPicture();
    void setFrozen(bool frozen);

    Document& document_;
    ViewArea& views_;
    QAction* freeze_;
    PropertyRows* settings_;
    QLabel* key_;
    QLabel* names_;
    QLabel* counts_;
    FramePlot* plot_;
    NodeId id_ = Scene::rootId;

    std::shared_ptr<const Picture> shown_;
    Document::Subscription subscription_;
};

} // namespace lucida
