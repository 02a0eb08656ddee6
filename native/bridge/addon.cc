// The addon's face to JavaScript. All its state belongs to a connection, so each worker thread has its own.
#include <napi.h>

#include <utility>

#include "bridge/convert.h"
#include "bridge/session.h"

namespace axspec {
namespace {

// Lives on the JavaScript thread.
class Connection : public std::enable_shared_from_this<Connection> {
 public:
  void Open(Napi::Env env, Settings settings, const Napi::Function& listener) {
    // The finalizer also runs when a worker thread ends, and holds the connection until then.
    wake_ =
        Napi::ThreadSafeFunction::New(env, listener, "axspec", 0, 1, [self = shared_from_this()](Napi::Env) {
          self->open_ = false;
          self->session_->Close();
        });
    wake_.Unref(env);
    session_ = std::make_shared<Session>(std::move(settings), [this] {
      wake_.NonBlockingCall([self = weak_from_this()](Napi::Env env, Napi::Function listener) {
        if (const auto connection = self.lock()) connection->Deliver(env, listener);
      });
    });
    open_ = true;
  }

  void Send(const Napi::CallbackInfo& info) {
    if (!open_) throw Napi::Error::New(info.Env(), "The connection is closed.");
    session_->Submit(info[0].As<Napi::Number>().Int64Value(), info[1].As<Napi::String>(), FromJs(info[2]));
  }

  void KeepAlive(Napi::Env env, bool keep) {
    if (open_) keep ? wake_.Ref(env) : wake_.Unref(env);
  }

  void Close() {
    if (!std::exchange(open_, false)) return;
    session_->Close();
    handles_->Clear();
    wake_.Release();
  }

  size_t HandleCount() const { return handles_->size(); }

 private:
  void Deliver(Napi::Env env, const Napi::Function& listener) {
    if (!open_) return;
    Session::News news = session_->Take();
    List notifications, answers;
    for (auto& [name, element] : news.notifications) notifications.push_back({List{{name}, {element}}});
    for (auto& [number, answer] : news.answers) {
      List pair{Number(number)};
      pair.push_back(std::move(answer));
      answers.push_back({std::move(pair)});
    }
    listener.Call({ToJs(env, {std::move(notifications)}, *handles_), Napi::Boolean::New(env, news.overflowed),
                   ToJs(env, {std::move(answers)}, *handles_)});
  }

  bool open_ = false;
  Napi::ThreadSafeFunction wake_;
  std::shared_ptr<Session> session_;
  const std::shared_ptr<Handles> handles_ = std::make_shared<Handles>();
};

Napi::Value Connect(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  Settings settings{{}, info[1].As<Napi::Number>().Int32Value(), nullptr};
  const auto desktop = info[0].As<Napi::Object>();
  const Napi::Array keys = desktop.GetPropertyNames();
  for (uint32_t i = 0; i < keys.Length(); i++) {
    settings.desktop[keys.Get(i).ToString()] = desktop.Get(keys.Get(i)).ToString();
  }
  const auto connection = std::make_shared<Connection>();
  connection->Open(env, std::move(settings), info[2].As<Napi::Function>());

  using Info = const Napi::CallbackInfo&;
  auto result = Napi::Object::New(env);
  const auto method = [&](const char* name, auto body) { result.Set(name, Napi::Function::New(env, body)); };
  method("send", [connection](Info call) { connection->Send(call); });
  method("keepAlive", [connection](Info call) { connection->KeepAlive(call.Env(), call[0].ToBoolean()); });
  method("close", [connection](Info) { connection->Close(); });
  method("handleCount", [connection](Info call) {
    return Napi::Number::New(call.Env(), static_cast<double>(connection->HandleCount()));
  });
  return result;
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports.Set("connect", Napi::Function::New(env, Connect));
  exports.Set("keyboardLayout", Napi::Function::New(env, [](const Napi::CallbackInfo& info) {
                Handles none;
                return ToJs(info.Env(), KeyboardLayout(), none);
              }));
  return exports;
}

}  // namespace

NODE_API_MODULE(axspec, Init)

}  // namespace axspec
