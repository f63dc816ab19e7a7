// What a run that proves keeps in its checkpoint besides images, so that it need not run F4 again
// to reach the place where it stopped.
#pragma once

#include "lifting/stages/context.hpp"
#include "lifting/stages/recipe.hpp"

namespace gbmod::detail {

class ImageStore;

/// A list of byte strings, there whole or not at all. Only the release that wrote it finds it.
/// Without a checkpoint and a proof it does nothing.
class Kept {
public:
    /// `name` gives bytes that determine the list. It is called only if there is a use for them.
    Kept(Context& context, const std::function<std::string()>& name);

    [[nodiscard]] bool exists() const;
    /// Gives the strings to `take` in turn, and says whether that was all. A context gets each list
    /// once, and none that it kept itself: it asks again only if that one did not serve.
    bool recall(const std::function<void(std::string_view)>& take) const;
    void keep(std::size_t count, const std::function<std::string(std::size_t)>& item) const;

private:
    Context& context_;
    ImageStore* store_;
    std::string key_;
};

/// The result of a lifting.
class KeptResult {
public:
    KeptResult(Context& context, const System& input, const Recipe& recipe);

    [[nodiscard]] bool exists() const { return kept_.exists(); }
    [[nodiscard]] std::optional<System> recall() const;
    void keep(const System& result, std::size_t primes) const;

private:
    Monitor& monitor_;
    Kept kept_;
};

}  // namespace gbmod::detail
