namespace MLNet.ClusterAgreement;

/// <summary>Finds the nodes of a directed graph that can reach each other (Kosaraju, 1978).</summary>
internal static class StrongComponents
{
    private const int Unseen = -1;

    /// <summary>For each node, one node that stands for its component.</summary>
    /// <param name="edges">A cell for each edge, from its row to its column.</param>
    internal static int[] Of(SparseCounts edges)
    {
        List<int> finished = [];
        Search(edges, Positions.Identity(edges.RowCount), finished.Add);
        finished.Reverse();
        return Search(edges.Transposed, finished, _ => { });
    }

    /// <summary>Searches depth first from each start in turn, and gives the start from which each node was reached.</summary>
    private static int[] Search(SparseCounts edges, IEnumerable<int> starts, Action<int> finish)
    {
        int[] reachedFrom = new int[edges.RowCount];
        Array.Fill(reachedFrom, Unseen);
        int[] nextEdge = [.. edges.RowStarts];
        Stack<int> path = [];
        foreach (int start in starts.Where(start => reachedFrom[start] == Unseen))
        {
            reachedFrom[start] = start;
            path.Push(start);
            while (path.TryPeek(out int node))
            {
                if (nextEdge[node] == edges.RowStarts[node + 1])
                {
                    finish(path.Pop());
                    continue;
                }

                int next = edges.Columns[nextEdge[node]++];
                if (reachedFrom[next] == Unseen)
                {
                    reachedFrom[next] = start;
                    path.Push(next);
                }
            }
        }

        return reachedFrom;
    }
}
