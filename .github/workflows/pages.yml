# Builds the site and the book, and publishes them on GitHub Pages. See docs/teaching.md.
name: Publish the course

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    env:
      # The repository variable SOLUTIONS, set to "no", keeps the solutions off the site.
      HIDE_SOLUTIONS: ${{ vars.SOLUTIONS == 'no' }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install the font that the diagrams are laid out for
        run: sudo apt-get update -q && sudo apt-get install -qy fonts-liberation
      - name: Build the site and the book
        run: |
          if [ "$HIDE_SOLUTIONS" = true ]; then
            make site book SITE="--strict --no-solutions"
          else
            make site book SITE="--strict"
            cp build/solutions.pdf build/site/
          fi
          cp build/book.pdf build/site/
      - uses: actions/upload-pages-artifact@v5
        with:
          path: build/site

  deploy:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
