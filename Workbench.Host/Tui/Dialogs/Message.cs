using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Dialogs;

/// <summary>Says something, or asks it: each answer is a key, which also closes the dialog.</summary>
internal sealed class Message : Dialog
{
    private readonly TextPane text = new() { LabelInk = Ink.Key };
    private readonly Binding[] answers;

    public Message(Shell shell, string title, IEnumerable<Paragraph?> paragraphs, params Binding[] answers)
        : base(shell, title)
    {
        text.Show(paragraphs);
        this.answers = answers;
    }

    /// <summary>Further keys that give the first answer.</summary>
    public string[] Yeses { get; init; } = [];

    protected override int Width => 90;

    protected override string Leaving => answers.Length == 0 ? "Close" : "No";

    protected override IReadOnlyList<Pane> Panes => [text];

    protected override IEnumerable<Binding> OwnKeys => answers.Select(answer => answer with { Act = Close + answer.Act });

    /// <summary>
    /// Asks before something that cannot be undone. Only <c>y</c> does it, never an Enter that was meant for elsewhere.
    /// </summary>
    public static Message Confirm(Shell shell, string title, string question, string verb, Action act) =>
        new(shell, title, [new(question)], new Binding("y", verb, verb, act));

    public override bool Take(Stroke key)
    {
        var act = Yeses.Contains(key.Name) ? OwnKeys.First().Act
            : key.Name is "q" or "?" or "n" or "Enter" && !Array.Exists(answers, answer => answer.Key == key.Name) ? Close
            : null;
        act?.Invoke();
        return act is not null || base.Take(key);
    }

    protected override int Height(int width) => text.Height(width);
}
