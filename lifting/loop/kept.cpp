#include "lifting/loop/kept.hpp"

#include <gbmod/version.hpp>

#include "lifting/loop/long_runs.hpp"
#include "lifting/stages/encoding.hpp"

namespace gbmod::detail {
namespace {

/// The row that has the count is written last. The strings follow it in number.
constexpr std::uint64_t count_row = 2;

}  // namespace

Kept::Kept(Context& context, const std::function<std::string()>& name)
    : context_(context),
      store_(context.monitor().options().prove ? LongRuns::store(context.monitor().options())
                                               : nullptr) {
    if (store_ != nullptr) {
        key_ = digest_of(Packer().text("kept").text(version).text(name()).bytes);
    }
}

bool Kept::exists() const {
    return store_ != nullptr && !context_.has_met(key_) && store_->load_bytes(key_, count_row);
}

bool Kept::recall(const std::function<void(std::string_view)>& take) const {
    const std::optional<std::string> head = store_ != nullptr && context_.meet(key_)
                                                ? store_->load_bytes(key_, count_row)
                                                : std::nullopt;
    if (!head) {
        return false;
    }
    const std::uint64_t count = Unpacker(*head).number();
    for (std::uint64_t i = 1; i <= count; ++i) {
        context_.monitor().poll();
        const std::optional<std::string> bytes = store_->load_bytes(key_, count_row + i);
        if (!bytes) {
            return false;
        }
        take(*bytes);
    }
    return true;
}

void Kept::keep(std::size_t count, const std::function<std::string(std::size_t)>& item) const {
    if (store_ == nullptr) {
        return;
    }
    context_.meet(key_);
    store_->forget(key_);
    for (std::size_t i = 0; i < count; ++i) {
        store_->save_bytes(key_, count_row + 1 + i, item(i));
    }
    store_->save_bytes(key_, count_row, Packer().number(count).bytes);
    store_->commit();
}

KeptResult::KeptResult(Context& context, const System& input, const Recipe& recipe)
    : monitor_(context.monitor()), kept_(context, [&] {
          Packer out;
          pack(out.text(digest_of(input)), recipe);
          return std::move(out.bytes);
      }) {}

// The first string has the number of primes, and each other one a polynomial.
std::optional<System> KeptResult::recall() const {
    std::optional<std::uint64_t> primes;
    System result;
    if (!kept_.recall([&](std::string_view bytes) {
            if (primes) {
                result.push_back(Unpacker(bytes).polynomial());
            } else {
                primes = Unpacker(bytes).number();
            }
        })) {
        return std::nullopt;
    }
    monitor_.count("primes_used", primes.value());
    monitor_.count("primes_discarded", 0);
    monitor_.count("primes_resumed", *primes);
    return result;
}

void KeptResult::keep(const System& result, std::size_t primes) const {
    kept_.keep(1 + result.size(), [&](std::size_t i) {
        Packer out;
        return std::move((i == 0 ? out.number(primes) : out.polynomial(result[i - 1])).bytes);
    });
}

}  // namespace gbmod::detail
