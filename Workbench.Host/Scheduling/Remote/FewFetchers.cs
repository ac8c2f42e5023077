using System.Data;
using System.Diagnostics.CodeAnalysis;
using Hangfire.PostgreSql;
using Hangfire.Storage;

namespace Workbench.Host.Scheduling.Remote;

/// <summary>Lets two threads at a time look for a job, so that an idle worker asks no more of PostgreSQL for having many.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore's wait handle is never made.")]
internal sealed class FewFetchers(IPersistentJobQueueProvider provider) : IPersistentJobQueueProvider, IPersistentJobQueue
{
    private readonly SemaphoreSlim turns = new(2);
    private readonly IPersistentJobQueue jobs = provider.GetJobQueue();

    public IPersistentJobQueue GetJobQueue() => this;

    public IPersistentJobQueueMonitoringApi GetJobQueueMonitoringApi() => provider.GetJobQueueMonitoringApi();

    public void Enqueue(IDbConnection connection, string queue, string jobId) => jobs.Enqueue(connection, queue, jobId);

    public IFetchedJob Dequeue(string[] queues, CancellationToken cancellationToken)
    {
        turns.Wait(cancellationToken);
        try
        {
            return jobs.Dequeue(queues, cancellationToken);
        }
        finally
        {
            turns.Release();
        }
    }
}
