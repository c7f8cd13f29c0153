"""Small pieces that several sections share: LaTeX, phrases, and questions about the experiment."""
