using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Workbench.Tests.Scheduling;

/// <summary>Passes connections on to the tests' PostgreSQL, counts them, and can be cut.</summary>
internal sealed class LoopbackWire : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly HashSet<TcpClient> open = [];
    private readonly NpgsqlConnectionStringBuilder server;

    public LoopbackWire(string address)
    {
        server = new(address);
        listener.Start();
        new Thread(Accept) { IsBackground = true }.Start();
    }

    public string Address =>
        new NpgsqlConnectionStringBuilder(server.ConnectionString) { Host = "127.0.0.1", Port = ((IPEndPoint)listener.LocalEndpoint).Port }
            .ConnectionString;

    public int MostConnections { get; private set; }

    public bool IsCut
    {
        get;
        set
        {
            lock (open)
            {
                field = value;
                open.Where(_ => value).ToList().ForEach(Close);
            }
        }
    }

    public void Dispose()
    {
        listener.Dispose();
        IsCut = true;
    }

    private void Accept()
    {
        try
        {
            while (true)
            {
                Join(listener.AcceptTcpClient());
            }
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            // The test is over.
        }
    }

    private void Join(TcpClient near)
    {
        lock (open)
        {
            if (IsCut)
            {
                near.Dispose();
                return;
            }

            var far = new TcpClient(server.Host, server.Port) { NoDelay = near.NoDelay = true };
            open.UnionWith([near, far]);
            MostConnections = Math.Max(MostConnections, open.Count / 2);
            foreach (var (from, to) in ((Stream, Stream)[])[(near.GetStream(), far.GetStream()), (far.GetStream(), near.GetStream())])
            {
                new Thread(() => Copy(from, to, near, far)) { IsBackground = true }.Start();
            }
        }
    }

    private void Copy(Stream from, Stream to, params TcpClient[] ends)
    {
        try
        {
            from.CopyTo(to);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or NotSupportedException)
        {
            // One end has gone.
        }

        Array.ForEach(ends, Close);
    }

    private void Close(TcpClient end)
    {
        lock (open)
        {
            open.Remove(end);
            end.Dispose();
        }
    }
}
