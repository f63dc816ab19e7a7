#include "modular/field/fields.hpp"

namespace gbmod::detail {

#define GBMOD_INSTANTIATE(Field) template class Echelon<Field>;
GBMOD_FIELDS(GBMOD_INSTANTIATE)
#undef GBMOD_INSTANTIATE

}  // namespace gbmod::detail
