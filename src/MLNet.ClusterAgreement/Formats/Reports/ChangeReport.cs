using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the report of a retraining says.</summary>
internal static class ChangeReport
{
    private const int MaxListed = 10;
    private const int MaxNamed = 3;
    private const int MaxDrawn = 20;
    private const int MaxInTable = 100;

    // Fewer than this share of a cluster's rows are not worth naming.
    private const double MinShareNamed = 0.2;

    internal static IEnumerable<ReportBlock> ForScreen(ClusterChanges changes) =>
        [Story(changes), .. changes.Warnings.Select(Warning)];

    internal static IEnumerable<ReportBlock> ForPage(ClusterChanges changes) =>
        [Story(changes), .. changes.Warnings.Select(Warning), .. Picture(changes), .. Sizes(changes)];

    private static ReportBlock Story(ClusterChanges changes)
    {
        uint[] stayed = [.. changes.ClusterIds.Except(changes.NewIds).Order()];
        string names = Enumeration(stayed.Take(MaxListed).Select(id => $"{id}"), stayed.Length);
        string which = stayed.Length switch
        {
            0 => "No cluster stays.",
            _ when changes.NewIds.Count + changes.RetiredIds.Count == 0 => "No cluster is new, and none is gone.",
            1 => $"Cluster {names} stays.",
            _ => $"Clusters {names} stay.",
        };
        string lead =
            $"{WholePercent(1 - changes.MovedShare)} of the {Number(changes.Metrics.Table.ObjectCount)} rows keep their cluster. {which}";

        List<string> sentences =
        [
            .. Listed(changes.NewIds, "new", id => New(changes, id)),
            .. Listed(changes.RetiredIds, "gone", id => Gone(changes, id)),
        ];
        HashSet<uint> lasting = [.. stayed];
        if (
            changes.Flows.FirstOrDefault(flow =>
                flow.From != flow.To && lasting.Contains(flow.From) && lasting.Contains(flow.To)
            ) is
            { Count: > 0 } move
        )
        {
            sentences.Add(
                $"The largest move between clusters that stay is {Quantity(move.Count, "row")}, from {move.From} to {move.To}."
            );
        }

        return List(lead, sentences);
    }

    private static IEnumerable<string> Listed(IReadOnlyList<uint> ids, string fate, Func<uint, string> describe) =>
        ids.Count <= MaxListed
            ? ids.Select(describe)
            :
            [
                .. ids.Take(MaxListed - 1).Select(describe),
                $"{Number(ids.Count - MaxListed + 1)} more clusters are {fate}.",
            ];

    private static string New(ClusterChanges changes, uint id)
    {
        (uint Id, long Count)[] sources =
        [
            .. changes.Flows.Where(flow => flow.To == id).Select(flow => (flow.From, flow.Count)),
        ];
        long size = sources.Sum(source => source.Count);
        if (size == 0)
        {
            return $"Cluster {id} is new, and has none of these rows.";
        }

        string origin =
            sources[0].Count > size / 2
                ? $"{(sources[0].Count == size ? "all" : "most")} split off from cluster {sources[0].Id}"
                : $"gathered from {Parts(sources, size)}";
        return $"Cluster {id} is new: {Quantity(size, "row")}, {origin}.";
    }

    private static string Gone(ClusterChanges changes, uint id)
    {
        (uint Id, long Count)[] targets =
        [
            .. changes.Flows.Where(flow => flow.From == id).Select(flow => (flow.To, flow.Count)),
        ];
        long size = targets.Sum(target => target.Count);
        if (size == 0)
        {
            return $"Cluster {id} is gone, and had none of these rows.";
        }

        string fate =
            targets[0].Count > size / 2
                ? $"{(targets[0].Count == size ? "all" : "most")} merged into cluster {targets[0].Id}"
                : $"split over {Parts(targets, size)}";
        return $"Cluster {id} is gone: {Quantity(size, "row")}, {fate}.";
    }

    private static string Parts((uint Id, long Count)[] parts, long size)
    {
        IEnumerable<string> named = parts
            .Take(MaxNamed)
            .Where((part, place) => place < 2 || part.Count >= MinShareNamed * size)
            .Select(part => $"{part.Id} ({Number(part.Count)})");
        return "clusters " + Enumeration(named, parts.Length);
    }

    private static IEnumerable<ReportBlock> Picture(ClusterChanges changes)
    {
        Func<uint, string> Names(Func<IdFlow, uint> side, IReadOnlyList<uint> marked, string mark)
        {
            HashSet<uint> drawn =
            [
                .. changes
                    .Flows.GroupBy(side)
                    .OrderByDescending(flows => flows.Sum(flow => flow.Count))
                    .Take(MaxDrawn)
                    .Select(flows => flows.Key),
            ];
            HashSet<uint> isMarked = [.. marked];
            return id => drawn.Contains(id) ? $"{id}{(isMarked.Contains(id) ? mark : "")}" : "others";
        }

        Func<uint, string> left = Names(flow => flow.From, changes.RetiredIds, " (gone)");
        Func<uint, string> right = Names(flow => flow.To, changes.NewIds, " (new)");
        IEnumerable<ReportCell[]> bands = changes
            .Flows.OrderBy(flow => (flow.From, flow.To))
            .GroupBy(
                flow => (From: left(flow.From), To: right(flow.To)),
                (ends, flows) =>
                    new[]
                    {
                        ReportCell.Words(ends.From),
                        ReportCell.Words(ends.To),
                        ReportCell.Count(flows.Sum(flow => flow.Count)),
                    }
            );
        yield return Heading("Where the rows went");
        yield return WithRows(
            ReportBlockKind.FlowChart,
            "From the previous clusters on the left to the retrained ones on the right",
            ["Previous", "Retrained", "Rows"],
            bands
        );
        yield return Note("A band is as thick as its number of rows. A pale one keeps its id, and a strong one moves.");
    }

    private static IEnumerable<ReportBlock> Sizes(ClusterChanges changes)
    {
        ILookup<uint, IdFlow> from = changes.Flows.ToLookup(flow => flow.From);
        ILookup<uint, IdFlow> to = changes.Flows.ToLookup(flow => flow.To);
        uint[] ids = [.. changes.ClusterIds.Concat(changes.RetiredIds).Order()];
        static ReportCell Rows(IEnumerable<IdFlow> flows) => ReportCell.Count(flows.Sum(flow => flow.Count));
        yield return Table(
            ["Cluster", "Rows before", "Stayed", "Left", "Joined", "Rows after"],
            ids.Take(MaxInTable)
                .Select(id =>
                    new[]
                    {
                        ReportCell.Words($"{id}"),
                        Rows(from[id]),
                        Rows(from[id].Where(flow => flow.To == id)),
                        Rows(from[id].Where(flow => flow.To != id)),
                        Rows(to[id].Where(flow => flow.From != id)),
                        Rows(to[id]),
                    }
                )
        );
        if (ids.Length > MaxInTable)
        {
            yield return Note($"Left out: {Quantity(ids.Length - MaxInTable, "cluster")} with higher ids.");
        }
    }
}
