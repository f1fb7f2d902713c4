using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Turns SciPy's linkage matrix into links. Its line i merges two clusters into the new cluster n + i.</summary>
internal static class Linkage
{
    private const int Merged = -1;

    internal static void AddTo(LinkList links, double[,] linkage)
    {
        (int rows, int merges) = (links.RowCount, linkage.GetLength(0));
        if (merges != rows - 1 || linkage.GetLength(1) != 4)
        {
            throw new ArgumentException(
                $"A linkage of {Quantity(rows, "row")} has {Quantity(Math.Max(0, rows - 1), "line")} of 4 numbers, but this has {Number(merges)} of {Number(linkage.GetLength(1))}. Pass SciPy's whole matrix, and a label for each row.",
                nameof(linkage)
            );
        }

        // Any row of a cluster stands for it.
        int[] rowOfCluster = Positions.Identity(rows + merges);
        double[] heights = [.. Enumerable.Repeat(double.NegativeInfinity, rows + merges)];
        for (int line = 0; line < merges; line++)
        {
            (int left, double leftHeight) = Take(line, linkage[line, 0]);
            (int right, double rightHeight) = Take(line, linkage[line, 1]);
            if (double.IsNaN(linkage[line, 2]))
            {
                throw new ArgumentException(
                    $"Line {Number(line)} of the linkage, counted from 0, has the height NaN.",
                    nameof(linkage)
                );
            }

            // Centroid and median linkage can merge below an earlier merge, where no cut could hold the one without the other.
            heights[rows + line] = Math.Max(linkage[line, 2], Math.Max(leftHeight, rightHeight));
            rowOfCluster[rows + line] = left;
            links.Add(left, right, heights[rows + line]);
        }

        (int Row, double Height) Take(int line, double number)
        {
            bool exists = double.IsInteger(number) && number >= 0 && number < rows + line;
            if (!exists || rowOfCluster[(int)number] == Merged)
            {
                string fault = exists ? "was merged before" : "does not exist by then. Rows are numbered from 0";
                throw new ArgumentException(
                    $"The linkage is not a tree: its line {Number(line)}, counted from 0, merges the cluster {Exactly(number)}, which {fault}.",
                    nameof(linkage)
                );
            }

            int row = rowOfCluster[(int)number];
            rowOfCluster[(int)number] = Merged;
            return (row, heights[(int)number]);
        }
    }
}
