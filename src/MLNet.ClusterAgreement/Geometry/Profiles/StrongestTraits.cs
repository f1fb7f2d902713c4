namespace MLNet.ClusterAgreement;

/// <summary>A word, with the shares of the rows that have it, in a cluster and outside it.</summary>
internal readonly record struct TellingWord(string Word, double Inside, double Outside);

/// <summary>
/// Finds the strongest traits and the most telling words of each cluster, among any number of traits.
/// </summary>
internal sealed class StrongestTraits
{
    private const int MaxKept = 20;
    private const int MaxWords = 8;
    private const int MaxTraitsInTable = 200;

    private const double MostlyBlank = 0.5;

    private readonly Leaders<Found>[] _traits;
    private readonly Leaders<TellingWord>?[] _words;
    private readonly TraitFigures?[]? _figures;
    private readonly int _clustersInGrid;
    private readonly TraitTest _test;

    /// <param name="traits">The traits.</param>
    /// <param name="rows">The rows, with the clusters numbered largest first.</param>
    /// <param name="clustersInGrid">For how many clusters <see cref="ContrastsOf"/> answers.</param>
    /// <param name="parallelism">The threads and the token.</param>
    /// <param name="isStrict">As for <see cref="TraitTest"/>.</param>
    internal StrongestTraits(
        IReadOnlyList<TraitValues> traits,
        WeightedRows rows,
        int clustersInGrid,
        Parallelism parallelism,
        bool isStrict = false
    )
    {
        _test = new TraitTest(traits, isStrict);
        _traits = [.. Enumerable.Range(0, rows.ClusterCount).Select(_ => new Leaders<Found>())];
        _words = new Leaders<TellingWord>?[rows.ClusterCount];
        _figures =
            traits.Count(trait => trait.Use == TraitUse.Trait) <= MaxTraitsInTable
                ? new TraitFigures?[traits.Count]
                : null;
        _clustersInGrid = Math.Min(clustersInGrid, rows.ClusterCount);
        ((int, double)[] kinds, int[] kindOfRow) = rows.Kinds();
        parallelism.For(traits.Count, () =>
        {
            var ranked = new RankedTrait(rows, kinds, kindOfRow);
            return number =>
            {
                TraitValues trait = traits[number];
                ranked.Rank(trait, number);
                lock (_traits)
                {
                    OfferTrait(ranked, trait, number);
                    OfferWord(ranked, trait, number);
                }
            };
        });
    }

    internal IReadOnlyList<ClusterTrait> Of(int cluster) =>
        [.. _traits[cluster].InOrder().Select(found => found.Trait)];

    internal TellingWord[] WordsOf(int cluster) =>
        [.. (_words[cluster]?.InOrder() ?? []).DistinctBy(word => word.Word).Take(MaxWords)];

    /// <summary>The contrast of one of a cluster's traits in each of the first clusters.</summary>
    internal double[] ContrastsOf(int cluster, ClusterTrait trait) => Find(cluster, trait).Contrasts;

    internal TraitFigures FiguresOf(int cluster, ClusterTrait trait) => Find(cluster, trait).Figures;

    /// <summary>The figures of all traits, or of these where there are too many.</summary>
    internal TraitFigures[] Figures(IEnumerable<(int Cluster, ClusterTrait Trait)> main) =>
        [.. _figures?.OfType<TraitFigures>() ?? main.Select(one => FiguresOf(one.Cluster, one.Trait))];

    private Found Find(int cluster, ClusterTrait trait) =>
        _traits[cluster].InOrder().First(found => found.Trait == trait);

    private void OfferTrait(RankedTrait ranked, TraitValues values, int number)
    {
        if (values.Use == TraitUse.Word)
        {
            return;
        }

        TraitSubject? subject = null;
        TraitFigures? figures = null;
        double[]? contrasts = null;
        if (values.Use == TraitUse.Trait && _figures is not null)
        {
            _figures[number] = figures = ranked.ToFigures(subject = values.Subject());
        }

        for (int cluster = 0; cluster < _traits.Length; cluster++)
        {
            double strength = Math.Abs(ranked.Contrast(cluster));
            if (_traits[cluster].Admits(strength, number))
            {
                subject ??= values.Subject();
                figures ??= ranked.ToFigures(subject);
                contrasts ??= [.. Enumerable.Range(0, _clustersInGrid).Select(ranked.Contrast)];
                ClusterTrait trait = ranked.ToTrait(subject, cluster, _test);

                // A few blanks are in every table.
                if (!subject.IsBlank || (trait.IsClear && Math.Max(trait.Inside, trait.Outside) > MostlyBlank))
                {
                    _traits[cluster].Add(new Found(trait, contrasts, figures), strength, number);
                }
            }
        }
    }

    private void OfferWord(RankedTrait ranked, TraitValues values, int number)
    {
        for (int cluster = 0; cluster < _words.Length && values.Use != TraitUse.Trait; cluster++)
        {
            double telling = ranked.Telling(cluster, _test);
            if (
                telling > 0
                && (_words[cluster] ??= new()).Admits(telling, number)
                && values.Subject().Words is { Length: > 0 } word
            )
            {
                (double inside, double outside) = ranked.Shares(cluster);
                _words[cluster]!.Add(new TellingWord(word, inside, outside), telling, number);
            }
        }
    }

    private readonly record struct Found(ClusterTrait Trait, double[] Contrasts, TraitFigures Figures);

    /// <summary>The strongest few. Of equally strong ones, that with the lower number stays.</summary>
    private sealed class Leaders<T>
    {
        private readonly PriorityQueue<T, (double Strength, int Earliness)> _weakestFirst = new();

        internal bool Admits(double strength, int number) =>
            !double.IsNaN(strength)
            && (
                _weakestFirst.Count < MaxKept
                || (
                    _weakestFirst.TryPeek(out _, out (double, int) weakest)
                    && (strength, -number).CompareTo(weakest) > 0
                )
            );

        internal void Add(T item, double strength, int number)
        {
            _weakestFirst.Enqueue(item, (strength, -number));
            if (_weakestFirst.Count > MaxKept)
            {
                _weakestFirst.Dequeue();
            }
        }

        internal IEnumerable<T> InOrder() =>
            _weakestFirst.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element);
    }
}
