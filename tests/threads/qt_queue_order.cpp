// Qt's event queue has a lock that the thread sanitizer cannot see, so all that one thread hands to
// another would pass for a race. In that build alone, the linker sends queued calls through here.
#include <QEvent>
#include <QObject>

#include <atomic>

namespace lucida::test {
namespace {

std::atomic<unsigned> handedOver = 0;

bool beforeEvent(void** arguments) {
    if (static_cast<QEvent*>(arguments[1])->type() == QEvent::MetaCall)
        static_cast<void>(handedOver.load(std::memory_order_acquire));
    return false;
}

[[maybe_unused]] const bool watching =
    QInternal::registerCallback(QInternal::EventNotifyCallback, beforeEvent);

} // namespace

bool invokeInQt(QObject* receiver, void* work, int how,
                void* result) asm("__real_" LUCIDA_QT_INVOKE);
bool invokeInOrder(QObject* receiver, void* work, int how,
                   void* result) asm("__wrap_" LUCIDA_QT_INVOKE);

bool invokeInOrder(QObject* receiver, void* work, int how, void* result) {
    handedOver.fetch_add(1, std::memory_order_release);
    return invokeInQt(receiver, work, how, result);
}

} // namespace lucida::test
