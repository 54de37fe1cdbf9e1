// Classifying by example: the tools, the features that voxels are compared by, and how they lie.
#pragma once

#include "widgets/workbench.h"

#include <QWidget>

class QComboBox;
class QLayout;

namespace lucida {

class PropertyRows;
class ScatterMatrix;

class ExamplesPanel : public QWidget {
public:
    explicit ExamplesPanel(Workbench& workbench);

    /// To keep and to hide.
    const QList<QAction*>& tools() const { return tools_; }

private:
    void makeTools();
    QLayout* makeControls();
    /// Null unless it takes examples.
    NodePtr subject() const;
    void refresh();
    void listOtherVolumes(const Node& node);
    void showClassifier();
    void remove(std::size_t example);

    Workbench& workbench_;
    QList<QAction*> tools_;
    QAction* clear_ = nullptr;
    QWidget* controls_;
    PropertyRows* features_;
    PropertyRows* settings_;
    QComboBox* other_;
    ScatterMatrix* matrix_;
    Document::Subscription subscription_;
};

} // namespace lucida
