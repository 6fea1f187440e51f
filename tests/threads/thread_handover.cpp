// Debian's Qt is not built with the thread sanitizer, which therefore cannot see that an event is
// posted before it is delivered. The linker sends our posts through here, and a lock shows that
// order.
#include <QCoreApplication>
#include <QThread>
#include <QThreadPool>

#include <mutex>

#define WRAPPED(symbol) __asm__("__wrap_" symbol)
#define REAL(symbol) __asm__("__real_" symbol)

namespace dai::test {
namespace {

std::recursive_mutex& posting() {
    static auto* const mutex = new std::recursive_mutex;  // Events come until the very end.
    return *mutex;
}

void awaitPosts() { const std::scoped_lock lock(posting()); }

[[maybe_unused]] const bool watchesEvents =
    QInternal::registerCallback(QInternal::EventNotifyCallback, [](void**) {
        awaitPosts();
        return false;
    });

}  // namespace

using Invoke = bool(QObject*, QtPrivate::QSlotObjectBase*, Qt::ConnectionType, void*);
Invoke invoke WRAPPED(DAI_INVOKE);
Invoke realInvoke REAL(DAI_INVOKE);

bool invoke(QObject* object, QtPrivate::QSlotObjectBase* slot, Qt::ConnectionType type,
            void* result) {
    const std::scoped_lock lock(posting());
    return realInvoke(object, slot, type, result);
}

using Activate = void(QObject*, const QMetaObject*, int, void**);
Activate activate WRAPPED(DAI_ACTIVATE);
Activate realActivate REAL(DAI_ACTIVATE);

/// The window's signals stay on its thread, and their slots may wait for the machine.
void activate(QObject* sender, const QMetaObject* type, int signal, void** arguments) {
    std::unique_lock lock(posting(), std::defer_lock);
    if (qApp && QThread::currentThread() != qApp->thread())
        lock.lock();
    realActivate(sender, type, signal, arguments);
}

using Start = void(QThreadPool*, std::function<void()>, int);
Start start WRAPPED(DAI_START);
Start realStart REAL(DAI_START);

void start(QThreadPool* pool, std::function<void()> work, int priority) {
    const std::scoped_lock lock(posting());
    realStart(
        pool,
        [work = std::move(work)] {
            awaitPosts();
            work();
            awaitPosts();
        },
        priority);
}

using Launch = void(QThread*, QThread::Priority);
Launch launch WRAPPED(DAI_LAUNCH);
Launch realLaunch REAL(DAI_LAUNCH);

void launch(QThread* thread, QThread::Priority priority) {
    QObject::connect(thread, &QThread::finished, awaitPosts);
    realLaunch(thread, priority);
}

using Join = bool(QThread*, QDeadlineTimer);
Join join WRAPPED(DAI_JOIN);
Join realJoin REAL(DAI_JOIN);

bool join(QThread* thread, QDeadlineTimer deadline) {
    const bool ended = realJoin(thread, deadline);
    awaitPosts();
    return ended;
}

}  // namespace dai::test

/// These keep order among threads of their own, in ways that the sanitizer cannot see.
extern "C" const char* __tsan_default_suppressions() {
    return "called_from_lib:libQt6Core.so\n"
           "called_from_lib:libQt6Gui.so\n"
           "called_from_lib:libQt6Test.so\n"
           "called_from_lib:libglib-2.0.so\n";
}

/// Some tests start other programs.
extern "C" const char* __tsan_default_options() { return "die_after_fork=0"; }
