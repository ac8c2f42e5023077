using Terminal.Gui.Drawing;
using Attribute = Terminal.Gui.Drawing.Attribute;

namespace Workbench.Host.Tui.Drawing;

/// <summary>Turns inks into Terminal.Gui's attributes and schemes.</summary>
/// <param name="Coloured">Whether it may use colours, besides bold, faint and reverse.</param>
/// <param name="Faded">Whether this is the backdrop of a dialog, which is faint and deaf.</param>
internal readonly record struct Palette(bool Coloured, bool Faded = false)
{
    public Attribute Of(Ink ink) => Faded
        ? new Attribute(Color.None, Color.None, Ink.Faint.Style)
        : new Attribute(Coloured && ink.Colour is { } colour ? new Color(colour) : Color.None, Color.None, ink.Style);

    /// <summary>A scheme that names its roles' attributes, since derived ones would bring colours of their own.</summary>
    public Scheme Scheme(Ink normal, Ink focus, Ink active) => new(Of(normal))
    {
        HotNormal = Of(normal),
        Focus = Of(focus),
        Active = Of(active),
        Editable = Of(normal),
        Highlight = Of(normal),
        ReadOnly = Of(normal),
        Disabled = Of(normal),
    };

    public Scheme Scheme(Ink ink) => Scheme(ink, ink, ink);
}
