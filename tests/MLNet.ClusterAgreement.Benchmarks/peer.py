"""Times scikit-learn on data that the benchmark wrote, and prints the median milliseconds and the value."""
import statistics
import sys
import time

import numpy
from sklearn import metrics


def timed(job, runs):
    times = []
    for _ in range(int(runs)):
        start = time.perf_counter()
        value = job()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times), value


def csv(path):
    import pandas

    frame = pandas.read_csv(path)
    return 0, metrics.adjusted_rand_score(frame["label"], frame["cluster"])


def labels(function, dtype, runs, path):
    reference, predicted = numpy.fromfile(path, dtype=dtype).reshape(2, -1)
    return timed(lambda: getattr(metrics, function)(reference, predicted), runs)


def slices(path):
    import pandas

    frame = pandas.DataFrame(numpy.fromfile(path, dtype="int32").reshape(3, -1).T, columns=["label", "cluster", "slice"])

    def mean():
        groups = frame.groupby("slice")
        return sum(len(rows) * metrics.adjusted_rand_score(rows["label"], rows["cluster"]) for _, rows in groups) / len(frame)

    return timed(mean, 3)


def one_cut(rows, threshold, path):
    from scipy.sparse import coo_matrix, csgraph

    rows, numbers = int(rows), numpy.fromfile(path)
    reference, links = numbers[:rows].astype("int32"), numbers[rows:].reshape(-1, 3)
    left, right, score = links[:, 0].astype("int32"), links[:, 1].astype("int32"), links[:, 2].copy()

    def cut():
        taken = score >= float(threshold)
        graph = coo_matrix((numpy.ones(taken.sum(), dtype=bool), (left[taken], right[taken])), shape=(rows, rows))
        return metrics.adjusted_rand_score(reference, csgraph.connected_components(graph, directed=False)[1])

    return timed(cut, 7)


def points(dimensions, path):
    import threadpoolctl

    if not any(library["internal_api"] == "openblas" for library in threadpoolctl.threadpool_info()):
        sys.exit("numpy does not use OpenBLAS, which would flatter us. Install libopenblas0-pthread.")
    rows = numpy.fromfile(path, dtype="float32").reshape(-1, 1 + int(dimensions))
    return numpy.ascontiguousarray(rows[:, 1:]), rows[:, 0].astype(int)


def silhouette(dimensions, path):
    features, clusters = points(dimensions, path)
    return timed(lambda: metrics.silhouette_score(features, clusters), 3)


def kmeans(k, dimensions, path):
    from sklearn.cluster import KMeans

    features, _ = points(dimensions, path)
    return timed(lambda: KMeans(int(k), n_init=10, random_state=0).fit(features).inertia_, 3)


def faiss_kmeans(k, dimensions, path):
    import faiss
    import sklearn

    print(f"scikit-learn {sklearn.__version__}, faiss {faiss.__version__}", file=sys.stderr)
    features, _ = points(dimensions, path)
    search = faiss.Kmeans(features.shape[1], int(k), nredo=10, seed=0)
    milliseconds, _ = timed(lambda: search.train(features), 3)
    return milliseconds, search.index.search(features, 1)[0].sum(dtype="float64")


def contrasts(dimensions, path):
    from scipy.stats import rankdata

    features, clusters = points(dimensions, path)
    inside = numpy.bincount(clusters)
    pairs = inside * (len(clusters) - inside)

    def strongest():
        sums = numpy.array([numpy.bincount(clusters, weights=rankdata(column)) for column in features.T])
        return numpy.abs(2 * (sums - inside * (inside + 1) / 2) / pairs - 1).max()

    return timed(strongest, 3)


def sparse_kmeans(k, path):
    from scipy.sparse import csr_matrix
    from sklearn.cluster import KMeans

    rows, columns, values = numpy.fromfile(path).reshape(-1, 3).T
    features = csr_matrix((values.astype("float32"), (rows.astype("int32"), columns.astype("int32"))))
    start = time.perf_counter()
    clusters = KMeans(int(k), n_init=10, random_state=0).fit(features).labels_
    milliseconds = 1000 * (time.perf_counter() - start)

    # Its own inertia is summed in single precision.
    parts = [features[clusters == cluster].astype("float64") for cluster in range(int(k))]
    return milliseconds, sum(part.power(2).sum() - numpy.square(part.sum(axis=0)).sum() / part.shape[0] for part in parts)


milliseconds, result = globals()[sys.argv[1]](*sys.argv[2:])
print(milliseconds, repr(float(result)))
