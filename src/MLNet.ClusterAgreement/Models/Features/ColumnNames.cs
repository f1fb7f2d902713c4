using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement;

/// <summary>What the name of a column says of its values.</summary>
internal static partial class ColumnNames
{
    private static readonly string[] OfSerials = ["number", "num", "no", "nr", "nbr"];
    private static readonly string[] OfPeople =
    [
        "name",
        "fullname",
        "surname",
        "person",
        "customer",
        "client",
        "patient",
        "employee",
        "author",
        "contact",
        "owner",
    ];
    private static readonly string[] OfThings =
    [
        "product",
        "item",
        "title",
        "description",
        "text",
        "comment",
        "job",
        "position",
        "street",
        "address",
        "city",
        "company",
        "category",
    ];

    /// <summary>As in CustomerId, ID_ORDER, OrderKey and customerid, but not in paid or IDLE_MINUTES.</summary>
    internal static bool IsOfId(string name) =>
        WordsOf(name) is [.., string last] words
        && (words.Contains("id") || (IdEnding().IsMatch(last) && !UsualWord().IsMatch(last)));

    /// <summary>As in InvoiceNo. A count may be named so too.</summary>
    internal static bool IsOfSerial(string name) => WordsOf(name) is [_, .., string last] && OfSerials.Contains(last);

    internal static bool IsOfPerson(string name) => WordsOf(name) is [.., string last] && OfPeople.Contains(last);

    internal static bool IsOfThing(string name) => WordsOf(name).Intersect(OfThings).Any();

    /// <summary>The words of a name in any usual style, in lower case.</summary>
    private static string[] WordsOf(string name) =>
        [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"IDs?(?!\p{L})|\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();

    [GeneratedRegex("(id|key)$")]
    private static partial Regex IdEnding();

    /// <summary>English words that merely end as the name of an id does.</summary>
    [GeneratedRegex(
        "(paid|laid|said|valid|acid|liquid|fluid|solid|lipid|humid|rapid|hybrid|grid|covid|[^t]oid|amid|orchid|squid|turbid|rigid|morbid|medicaid|(max|min|high|low|last|avg)bid|(tur|mon|don|hoc|whis|joc)key)$|^(aid|bid|kid|lid|mid|arid|raid)$"
    )]
    private static partial Regex UsualWord();
}
