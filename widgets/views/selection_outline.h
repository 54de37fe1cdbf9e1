// The outline around what is selected in a 3D view. It is traced from a picture of the selection
// alone, so it works for any kind of node, shows hidden parts too, and leaves the view's own
// picture as it is.
#pragma once

#include "widgets/views/picture_feed.h"
#include "widgets/workbench.h"

#include <QImage>

namespace lucida {

class View;

class SelectionOutline : public QObject {
public:
    SelectionOutline(View& view, Workbench& workbench);

    /// Nothing while the view is on the move.
    void paint(QPainter& painter) const;

private:
    /// Nothing if there is no outline to show.
    std::optional<FrameRequest> wanted() const;
    void refresh();

    View& view_;
    Document& document_;
    PictureFeed feed_;
    std::optional<FrameRequest> requested_;
    QImage outline_; ///< Of that request, once it has arrived.
    Document::Subscription subscription_;
};

} // namespace lucida
