using Workbench.Data;
using Workbench.Host.Instances;
using Workbench.Host.Plugins;

namespace Workbench.Host.Scheduling.Remote;

/// <summary>Instances and plugin snapshots on the queue, by hash, so that a worker needs no disk in common with the server.</summary>
internal sealed class Blobs(QueueLink link)
{
    /// <summary>Makes sure that a blob is there. Its content is asked for only if it is not.</summary>
    public void Offer(string hash, Func<byte[]> content)
    {
        if (link.Execute("UPDATE workbench.blobs SET used_at = now() WHERE hash = $1", hash) == 0)
        {
            link.Carry(
                "INSERT INTO workbench.blobs (hash, content, used_at) VALUES ($1, $2, now()) ON CONFLICT DO NOTHING", hash, content());
        }
    }

    public void DropUnused() => link.Carry(
        """
        DELETE FROM workbench.blobs b WHERE used_at < now() - interval '1 day'
            AND NOT EXISTS (SELECT 1 FROM workbench.work WHERE b.hash IN (instance_hash, version))
        """);

    /// <exception cref="CannotRunException">It is missing or has another hash.</exception>
    public byte[] FetchInstance(string hash) =>
        Fetch(hash) is { } bytes && InstanceCodec.Hash(bytes) == hash ? bytes : throw Damaged(hash, "An instance");

    /// <exception cref="CannotRunException">It is missing or has another hash.</exception>
    public PluginFiles FetchPlugin(RunTicket ticket, Snapshots snapshots)
    {
        try
        {
            return snapshots.Verified(ticket.Version, ticket.MainFile)
                ?? SnapshotArchive.Unpack(Fetch(ticket.Version) ?? [], snapshots, ticket.Version, ticket.MainFile)
                ?? throw new InvalidDataException();
        }
        catch (InvalidDataException)
        {
            throw Damaged(ticket.Version, $"The snapshot of {ticket.Solver}");
        }
    }

    private byte[]? Fetch(string hash) =>
        link.Persist(() => link.Carry("SELECT content FROM workbench.blobs WHERE hash = $1", hash) as byte[]);

    private CannotRunException Damaged(string hash, string what)
    {
        link.Persist(() => link.Execute("DELETE FROM workbench.blobs WHERE hash = $1", hash));
        return new CannotRunException(
            $"{what} on the queue is missing or does not match its hash, {hash}, and was not used. Resume the batch to send it again.");
    }
}
