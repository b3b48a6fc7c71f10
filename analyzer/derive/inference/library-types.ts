/** What the standard libraries' containers and wrappers hold, and what their methods do with it. */
import { library, type Value } from './values.ts';

function words(text: string): Set<string> {
  return new Set(text.split(/\s+/));
}

export const LISTS = words(
  `Array ReadonlyArray ArrayLike Iterable IterableIterator Generator AsyncIterable Set ReadonlySet WeakSet List IList
   IReadOnlyList IEnumerable ICollection IReadOnlyCollection HashSet ISet SortedSet Queue Stack LinkedList Collection
   ReadOnlyCollection ObservableCollection BindingList ConcurrentQueue ConcurrentBag ConcurrentStack ImmutableArray
   ImmutableList Span ReadOnlySpan ArrayList vector array list deque set multiset unordered_set queue stack
   priority_queue forward_list span initializer_list`,
);

export const MAPS = words(
  `Map ReadonlyMap WeakMap Record Dictionary IDictionary IReadOnlyDictionary SortedDictionary SortedList
   ConcurrentDictionary ImmutableDictionary Hashtable map multimap unordered_map unordered_multimap`,
);

/** They may be empty. */
export const OPTIONALS = words(
  'unique_ptr shared_ptr weak_ptr ComPtr com_ptr CComPtr optional Nullable WeakRef WeakReference',
);

/** They stand for their first argument. */
export const WRAPPERS = new Set([
  ...OPTIONALS,
  ...words(
    'Promise PromiseLike Awaited Task ValueTask Lazy Readonly Partial Required NonNullable Omit Pick atomic reference_wrapper future',
  ),
]);

export const PRIMITIVES = words(
  `number string boolean bigint void any unknown never object bool char byte sbyte short ushort int uint long ulong float
   double decimal unsigned size_t int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t wchar_t wstring
   String Boolean Number Object Int32 Int64 UInt32 Single Double UINT INT BOOL FLOAT DWORD HRESULT`,
);

/** Members that give their receiver back, or the address where it is kept. */
export const SAME_VALUE = words(
  `Get get lock deref Value value Result Target release Detach GetAddressOf ReleaseAndGetAddressOf put ConfigureAwait
   catch finally data QueryInterface`,
);

/** Methods that give a collection of the same elements. */
const SAME_ELEMENTS = words(
  'filter slice concat sort toSorted reverse toReversed splice Where OrderBy OrderByDescending ThenBy Distinct Skip Take Reverse ToList ToArray AsReadOnly FindAll',
);

const ONE_ELEMENT = words(
  `at pop shift find findLast get front back top begin end rbegin cbegin data emplace_back First FirstOrDefault Last
   LastOrDefault Single ElementAt Find Peek Pop Dequeue GetValueOrDefault GetOrAdd`,
);

/** Methods that pass each element to a function. */
export const ITERATORS = words(
  'forEach map flatMap filter find findLast findIndex some every sort toSorted ForEach Select SelectMany Where Any All First FirstOrDefault Find FindAll OrderBy Sum Count RemoveAll',
);

/** Methods whose last argument goes into the receiver. */
export const INSERTS = words(
  'push unshift add set Add TryAdd AddRange Insert Enqueue Push AddLast GetOrAdd push_back push_front emplace_back emplace try_emplace insert insert_or_assign reset Attach Swap swap',
);

export const REMOVALS = words(
  'pop shift splice delete clear Clear Remove RemoveAt RemoveAll TryRemove Dequeue Pop erase pop_back pop_front Reset',
);

export const LOOKUPS = words(
  'get has TryGetValue ContainsKey Contains GetValueOrDefault GetOrAdd find count contains at',
);

/** Functions that make a value of their type argument. */
export const MAKERS = words('make_unique make_shared make_optional allocate_shared Make');

/** Functions that give back their argument, as their type argument if they have one. */
export const IDENTITIES = words(
  'move forward freeze seal static_cast dynamic_cast reinterpret_cast const_cast static_pointer_cast dynamic_pointer_cast',
);

/** The mark is for the compiler alone: it keeps a library value that is no collection from being narrowed away. */
type Collection = Value & { kind: 'library'; name: string & { collection: true } };

export function isCollection(value: Value | undefined): value is Collection {
  return value?.kind === 'library' && (LISTS.has(value.name) || MAPS.has(value.name));
}

/** What an index or a key gives. */
export function itemOf(value: Value | undefined): Value | undefined {
  return isCollection(value) ? value.args[MAPS.has(value.name) ? 1 : 0] : undefined;
}

/** What a loop over it gives: for a map, pairs. */
export function iteratedOf(value: Value | undefined): Value | undefined {
  return value?.kind === 'library' && MAPS.has(value.name) ? library('pair', ...value.args) : itemOf(value);
}

/** The result of a method or property of a collection or pair, where that is made of what it holds. */
export function contentOf(value: Value & { kind: 'library' }, member: string): Value | undefined {
  if (/^(pair|KeyValuePair)$/.test(value.name)) return value.args[/^(first|Key|0)$/.test(member) ? 0 : 1];
  if (!isCollection(value)) return undefined;
  if (MAPS.has(value.name)) {
    if (/^[kK]eys$/.test(member)) return library('Array', value.args[0]);
    if (/^(find|begin|end)$/.test(member)) return iteratedOf(value);
    if (member === 'entries') return value;
  }
  if (/^[vV]alues$/.test(member)) return library('Array', itemOf(value));
  if (SAME_ELEMENTS.has(member)) return value;
  return ONE_ELEMENT.has(member) ? itemOf(value) : undefined;
}

/** Resources, their views, what describes or binds them, OpenGL's integer names for them, and type parameters. */
const RESOURCE_TYPE =
  /Buffer|Texture|Resource|View|^VkImage$|BindGroup$|^GPU|^WebGL|^ID3D|^(GLuint|unsigned|unsigned int|uint|uint32_t|pair|KeyValuePair|T)$/;

/** Whether a value of this type, or of none that is known, can be a GPU resource or hold one directly. */
export function mayBeResource(value: Value | undefined): boolean {
  if (!value || value.kind === 'object') return true;
  if (value.kind === 'instance') return value.type.facts.kind === 'interface' && value.type.name.startsWith('GPU');
  if (value.kind !== 'library') return false;
  return isCollection(value) ? mayBeResource(itemOf(value)) : RESOURCE_TYPE.test(value.name);
}
