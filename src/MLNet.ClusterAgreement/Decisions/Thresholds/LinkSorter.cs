using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Sorts links whose distances are spread about evenly, as those of one batch are. Each goes to the slot that its distance
/// points to, and then only the few links of a slot are compared. For one thread.
/// </summary>
/// <param name="levels">How often a crowded slot may be divided in the same way, before its links are compared.</param>
internal sealed class LinkSorter(int levels = 2)
{
    private const int MaxToInsert = 16;

    private readonly List<int> _slotOfLink = [];
    private readonly List<int> _places = [];
    private readonly LinkSorter? _ofCrowded = levels > 0 ? new(levels - 1) : null;

    /// <summary>The first span serves as scratch memory afterwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Sort(Span<Link> links, Span<Link> sorted)
    {
        int start = 0;
        foreach (int end in PutInSlots(links, sorted))
        {
            if (end - start > MaxToInsert)
            {
                SortCrowded(sorted[start..end], links[start..end]);
            }

            start = end;
        }

        SortByInsertion(sorted);
    }

    private void SortCrowded(Span<Link> slot, Span<Link> scratch)
    {
        if (_ofCrowded is null)
        {
            slot.Sort();
            return;
        }

        slot.CopyTo(scratch);
        _ofCrowded.Sort(scratch, slot);
    }

    /// <summary>Gives the end of each slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> PutInSlots(ReadOnlySpan<Link> links, Span<Link> target)
    {
        CollectionsMarshal.SetCount(_slotOfLink, links.Length);
        CollectionsMarshal.SetCount(_places, links.Length + 1);
        Span<int> slots = CollectionsMarshal.AsSpan(_slotOfLink);
        Span<int> places = CollectionsMarshal.AsSpan(_places);
        FindSlots(links, slots);

        places.Clear();
        foreach (int slot in slots)
        {
            places[slot]++;
        }

        Positions.CountsToStarts(places);
        for (int link = 0; link < links.Length; link++)
        {
            target[places[slots[link]]++] = links[link];
        }

        return places;
    }

    /// <summary>From 0 for the lowest distance to the number of links for the highest. If all are equal, the rows decide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindSlots(ReadOnlySpan<Link> links, Span<int> slots)
    {
        bool byRows = AreTied(links);
        double KeyOf(Link link) => byRows ? link.Ends : link.Distance;

        (double lowest, double highest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (Link link in links)
        {
            double key = KeyOf(link);
            lowest = key < lowest ? key : lowest;
            highest = key > highest ? key : highest;
        }

        // A range of 0 or of infinity can't be divided.
        double slotsPerUnit = links.Length / (highest - lowest);
        if (!double.IsNormal(slotsPerUnit))
        {
            slots.Clear();
            return;
        }

        for (int link = 0; link < links.Length; link++)
        {
            slots[link] = (int)((KeyOf(links[link]) - lowest) * slotsPerUnit);
        }
    }

    private static bool AreTied(ReadOnlySpan<Link> links)
    {
        foreach (Link link in links)
        {
            if (link.Distance != links[0].Distance)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByInsertion(Span<Link> links)
    {
        for (int next = 1; next < links.Length; next++)
        {
            Link link = links[next];
            int place = next;
            for (; place > 0 && link.CompareTo(links[place - 1]) < 0; place--)
            {
                links[place] = links[place - 1];
            }

            links[place] = link;
        }
    }
}
